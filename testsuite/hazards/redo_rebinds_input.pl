% Backtracking into the first goal changes what the later ones read.
main :- findall(D-A-B, row(D, A, B), Rows), write(Rows), nl.

row(D, A, B) :- depth(D), either(D, A), either(D, B), A =< B.

depth(6).
depth(8).

either(D, N) :- spin(D, N).
either(D, N) :- E is D + 1, spin(E, N).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
