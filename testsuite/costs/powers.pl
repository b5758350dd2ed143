% Sizes that are raised or shifted, and library predicates that are not linear.
% run: annotate --dump=costs $FILE

count(0) :- !.
count(N) :- M is N - 1, count(M).

square(N) :- M is N ^ 2, count(M).
doubling(N) :- M is 2 ** N, count(M).
shifted(N) :- M is 1 << N, count(M).
tower(N) :- M is N ^ N, count(M).
before(N) :- succ(M, N), count(M).

look_up(Key, Tree, Value) :- get_assoc(Key, Tree, Value).
common(Xs, Ys, Zs) :- intersection(Xs, Ys, Zs).
