% A search is drawn as a box for its generator and one for its work, which may hold the next level.
% run: annotate --dot $FILE | grep -E -o 'subgraph cluster_(clause|kept|published)|>(generator|&amp;\*|par_[a-z]*)<'

pairs(Limit, A-B) :- between(1, Limit, A), between(A, Limit, B), count(B, A).

checked(Ns) :- \+ forall(member(N, Ns), count(N, _)).

mapped(Ns, Counts) :- maplist(count, Ns, Counts).

written(Limit, N) :- between(1, Limit, N) &* count(N, 7).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
