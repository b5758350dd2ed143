% A stored fact makes its arguments share; the one in the source does not.
:- dynamic(pair/2).

pair(_, _).

main :-
    assertz(pair(X, X)),
    findall(Seen, race(Seen), All),
    write(All), nl.

race(Seen) :- pair(A, B), bind(A), look(B, Seen).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
