% The right goal catches everything and never ends. Cancelling it must not be an exception.
main :- ( guarded(-1) -> write(ran) ; write(refused) ), nl.

guarded(N) :- natural(N), stubborn(N).

natural(N) :- spin(13, _), N >= 0.

stubborn(0) :- !.
stubborn(N) :- catch(spin(5, _), _, true), M is N - 1, stubborn(M).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
