% A ground term may be cyclic, so a walk over it may not end, and stays after a goal that may fail.
% run: annotate --dump=graph --entry='checked(ground, ground, var)' --entry='counted(var)' $FILE
checked(Key, Tree, Shape) :- known(Key), shape(Tree, Shape).
counted(Copy) :- known(a), copy([1, 2], Copy).

known(a).

shape(t(L, R), s(A, B)) :- !, shape(L, A), shape(R, B).
shape(_, leaf).

copy([], []).
copy([X|Xs], [X|Ys]) :- copy(Xs, Ys).
