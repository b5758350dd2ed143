% A variable goal is opaque to a cut, but would not be as part of an operand that is called whole.
main :-
    forall(published(!, X), (write(X), nl)),
    forall(kept(!, X), (write(X), nl)),
    forall(each([14, 15], !, 0, X), (write(X), nl)).

published(Goal, A-B) :- fib(15, A), pick(Goal, B), Goal.

kept(Goal, A-B) :- pick(Goal, A), Goal, fib(15, B).

each([], _, Sum, Sum).
each([N|Ns], Goal, Sum0, Sum) :- two(N, F), Goal, Sum1 is Sum0 + 1 / F, each(Ns, Goal, Sum1, Sum).

pick(_, F) :- two(15, F).

two(N, F) :- fib(N, F0), ( F = F0 ; F = 1 ).

fib(N, 1) :- N < 2, !.
fib(N, F) :- N1 is N - 1, N2 is N - 2, fib(N1, A), fib(N2, B), F is A + B.
