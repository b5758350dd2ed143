% A loop that waits for heavy work keeps its last call, and a cut is a barrier.
% run: annotate --entry='loop(ground)' --entry='cut(ground)' $FILE

loop(N) :- spin(N, _), spin(N, Next), loop(Next).

cut(N) :- spin(N, _), spin(N, _), !, spin(N, _), write(N), spin(N, _).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
