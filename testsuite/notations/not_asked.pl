% A file that only mentions functional, lazy and use_package(fsyntax) is plain Prolog.
% run: annotate $FILE | cmp - $FILE && andrun -g main $FILE
:- op(700, xfx, :=).
:- op(200, fy, ~).

a := ~b.

main :- X := Y, writeq(X-Y), nl.
