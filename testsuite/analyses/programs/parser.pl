% Tokenises, parses and evaluates expressions with grammar rules.
main :-
    evaluate("1 + 2 * (3 + 4)", A),
    evaluate("(10 - 4) * (2 + 1)", B),
    write(A-B), nl.

evaluate(Text, Value) :-
    phrase(tokens(Tokens), Text),
    phrase(sum(Tree), Tokens),
    value(Tree, Value).

tokens(Tokens) --> " ", !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(N)) --> digit(D), digits(Ds), { number_codes(N, [D|Ds]) }.
token(Symbol) --> [Code], { memberchk(Code, "+-*()"), char_code(Symbol, Code) }.

digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].

digit(D) --> [D], { D >= 0'0, D =< 0'9 }.

sum(Tree) --> product(Left), more_terms(Left, Tree).

more_terms(Left, Tree) -->
    [Sign], { Sign == (+) ; Sign == (-) }, !,
    product(Right), { Node =.. [Sign, Left, Right] },
    more_terms(Node, Tree).
more_terms(Tree, Tree) --> [].

product(Tree) -->
    factor(Left), ( [*] -> product(Right), { Tree = Left * Right } ; { Tree = Left } ).

factor(number(N)) --> [number(N)].
factor(Tree) --> ['('], sum(Tree), [')'].

value(number(N), N).
value(L + R, V) :- value(L, A), value(R, B), V is A + B.
value(L - R, V) :- value(L, A), value(R, B), V is A - B.
value(L * R, V) :- value(L, A), value(R, B), V is A * B.
