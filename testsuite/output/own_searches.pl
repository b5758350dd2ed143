% The program's own &* and par_ predicates are neither erased nor defined.
% run: annotate --erase $FILE | cmp - $FILE && annotate --target=iso --grain=0 $FILE | cmp - $FILE && andrun -g main $FILE
:- op(200, xfy, &*).

main :- a &* b, par_forall(c, d).

A &* B :- writeq(A &* B + 1), nl.

par_forall(A, B) :- writeq(A - B), nl.
