% A predicate that nothing calls is tried as its mode line says, or else with its outputs last.
% run: annotate $FILE | grep -E 'for the calls|\( '

depth(leaf, 0).
depth(t(L, R), D) :- depth(L, DL), depth(R, DR), D is max(DL, DR) + 1.

halves(leaf(X), [X], []).
halves(t(L, R), l(L1, R1), r(L2, R2)) :- halves(L, L1, L2), halves(R, R1, R2).

%!  backwards(-Image, +Tree) is det.

backwards(leaf, leaf).
backwards(t(R1, L1), t(L, R)) :- backwards(L1, L), backwards(R1, R).

leaves(leaf(X)) --> [X].
leaves(t(L, R)) --> leaves(L), leaves(R).
