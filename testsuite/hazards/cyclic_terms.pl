% A cyclic term still holds its variables.
main :-
    X = f(X, A), X = f(f(_, B), _), first(A), second(B), write(B), nl,
    tie(T, T), T = g(g(_, C), D), first(C), second(D), write(D), nl.

tie(T, g(T, _)).
first(X) :- spin(10, _), X = left.
second(Y) :- ( var(Y) -> Y = right ; true ), spin(10, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
