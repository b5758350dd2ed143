% Rewrites a term from the leaves up, with a rule that is passed in.
main :-
    rewrite(simplify, (x * 1 + 0) * (2 + 3) + f(0 * y, 1 * z), Simple),
    write(Simple), nl.

rewrite(Rule, Term, Result) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        rewrite_all(Arguments, Rule, Rewritten),
        Node =.. [Name|Rewritten]
    ;   Node = Term
    ),
    ( call(Rule, Node, Better) -> Result = Better ; Result = Node ).

rewrite_all([], _, []).
rewrite_all([Term|Terms], Rule, [Result|Results]) :-
    rewrite(Rule, Term, Result),
    rewrite_all(Terms, Rule, Results).

simplify(X + 0, X).
simplify(X * 1, X).
simplify(1 * X, X).
simplify(0 * _, 0).
simplify(A + B, C) :- number(A), number(B), C is A + B.
