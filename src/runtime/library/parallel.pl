% The par_ predicates. Each means the same goal without `par_`.

par_forall(Generator, Test) :- \+ (Generator &* \+ Test).

par_maplist(Goal, Xs) :- maplist(Goal, Xs).
par_maplist(Goal, Xs, Ys) :- maplist(Goal, Xs, Ys).
par_maplist(Goal, Xs, Ys, Zs) :- maplist(Goal, Xs, Ys, Zs).
par_maplist(Goal, Xs, Ys, Zs, Ws) :- maplist(Goal, Xs, Ys, Zs, Ws).
par_include(Test, List, Included) :- include(Test, List, Included).
par_exclude(Test, List, Excluded) :- exclude(Test, List, Excluded).
par_partition(Test, List, Included, Excluded) :- partition(Test, List, Included, Excluded).
par_convlist(Goal, Xs, Ys) :- convlist(Goal, Xs, Ys).
