% What is unknown counts as large, however great the grain.
% run: annotate --dump=costs $FILE; annotate --grain=1000000000000 $FILE | grep -c '^p.* & '

:- entry p(int, var, var).

p(N, A, B) :- steps(N, A), steps(N, B).

steps(1, 0) :- !.
steps(N, S) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), steps(M, T), S is T + 1.

apply(Goal) :- call(Goal).
forever :- forever.
