% The right goal would loop by backtracking alone.
main :- ( guarded(-1) -> write(ran) ; write(refused) ), nl.

guarded(N) :- natural(N), wait_for(N).

natural(N) :- spin(13, _), N >= 0.

wait_for(N) :- spin(2, _), repeat, N >= 0, !.

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
