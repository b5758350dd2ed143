% Each flag that is advised turns its near-miss into an opportunity.
% run: for o in "" --assume-total --algo=umel; do annotate --lint $o $FILE | grep '^near'; done
% status: 1
:- entry checked(int, var, var), shown(int, var, var).

checked(N, A, B) :- count(N, A), C is 100 // N, A > C, count(C, B).

shown(N, A, B) :- count(N, A), C is N * 2, write(A-C), count(C, B).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
