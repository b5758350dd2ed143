% No copy is made where it buys nothing, or where it would not do what the original does.
% run: annotate $FILE | cmp - $FILE && echo unchanged

count(leaf, N, N).
count(t(L, R), N0, N) :- count(L, N0, N1), N2 is N1 + 1, count(R, N2, N).

:- dynamic changing/2.
changing(leaf, 0).
changing(t(L, R), D) :- changing(L, DL), changing(R, DR), D is DL + DR.

:- discontiguous parted/2.
parted(leaf, 0).
between_them.
parted(t(L, R), D) :- parted(L, DL), parted(R, DR), D is DL + DR.

:- meta_predicate qualified(:, -).
qualified(leaf, 0).
qualified(t(L, R), D) :- qualified(L, DL), qualified(R, DR), D is DL + DR.

% Its closure would pass through the test at each level.
mapped(leaf, 0).
mapped(t(L, R, Others), D) :- mapped(L, DL), mapped(R, DR), call(mapped, Others, _), D is DL + DR.
