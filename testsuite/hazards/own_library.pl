% The program's own append/3 and maplist/2 are not the library's.
main :-
    append(_, A, B), first(A), second(B), write(B), nl,
    maplist([X]>>true, C), first(X), second(C), write(C), nl,
    foldl(append, [[]], D, E), first(D), second(E), write(E), nl.

append(_, X, X).
maplist([X]>>_, X).
first(X) :- spin(10, _), X = left.
second(Y) :- ( var(Y) -> Y = right ; true ), spin(10, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
