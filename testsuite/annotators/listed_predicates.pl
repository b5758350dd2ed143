% A program that counts its clauses would see an entry test, so it gets no copies.
% run: annotate --grain=0 $FILE >$SCRATCH/out.pl && andrun -g main $SCRATCH/out.pl
main :- predicate_property(depth(_, _), number_of_clauses(N)), write(N), nl.

depth(leaf, 0).
depth(t(L, R), D) :- depth(L, DL), depth(R, DR), D is max(DL, DR) + 1.
