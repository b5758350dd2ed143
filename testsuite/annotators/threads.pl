% King and Soper's classes keep a linear goal in its neighbour's thread.
% run: for a in uudg king-soper; do annotate --algo=$a --entry='p(ground,ground)' --dump=schedule $FILE | head -n 4; done

p(List, N) :- copy(List, _), spin(N, _), spin(N, _).

copy([], []).
copy([X|Xs], [X|Ys]) :- copy(Xs, Ys).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
