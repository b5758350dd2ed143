% A goal that a directive runs before its callee is loaded keeps its name, which the error shows.
% run: annotate --grain=0 $FILE >$SCRATCH/out.pl && andrun -g true $SCRATCH/out.pl
early(D) :- depth(t(leaf, leaf), D).
:- catch(early(_), error(Error, _), (writeq(Error), nl)).

depth(leaf, 0).
depth(t(L, R), D) :- depth(L, DL), depth(R, DR), D is max(DL, DR) + 1.
