% Only one answer of link/3 makes its arguments share, and only deep in a recursion.
main :- findall(N-Seen, race(N, Seen), All), write(All), nl.

race(N, Seen) :- ( N = 2 ; N = 3 ), link(N, A, B), bind(A), look(B, Seen).

link(0, _, _).
link(1, X, X).
link(N, X, Y) :- N > 1, M is N - 2, link(M, Y, X).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
