% A lambda shares its free variables with the clause, and copies the others.
main :-
    maplist({V}/[X, Y]>>(Y = X-V), [1, 2], [_-A, _-B]), first(A), second(B), write(B), nl,
    call([P, Q]>>(P = W, Q = W), C, D), first(C), second(D), write(D), nl,
    E = f(Z, Z), call([R]>>(R = E), f(F, G)), first(F), second(G), write(G), nl,
    maplist([S]>>pair(S, S), [_]).

pair(X, Y) :- first(X), second(Y), write(Y), nl.
first(X) :- spin(10, _), X = left.
second(Y) :- ( var(Y) -> Y = right ; true ), spin(10, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
