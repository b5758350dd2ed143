% run: annotate --lint --no-searches $FILE
% status: 1
:- entry cut(int, var, var), guard(int, var, var), choice(int, var, var).
:- entry noisy(int, var), dice(int, var), total(ground, int, var), chatty(int), memo(int, var).

cut(N, A, B) :- count(N, A), !, count(N, B).

choice(N, A, B) :- upto(N, A), !, count(N, B).

% This cut is what picks the clause, so it cannot move.
guard(N, A, B) :- upto(N, A), !, count(N, B).
guard(_, 0, 0).

noisy(0, 1) :- !, write(user_error, leaf).
noisy(N, S) :- M is N - 1, noisy(M, A), noisy(M, B), S is A + B.

dice(0, X) :- !, X is random(6).
dice(N, S) :- M is N - 1, dice(M, A), dice(M, B), S is A + B.

total(leaf(X), S0, S) :- S is S0 + X.
total(node(L, R), S0, S) :- total(L, S0, S1), total(R, S1, S).

% Effects in many places, or ones that are read back, are not one thing.
chatty(0) :- !, write(user_error, leaf).
chatty(N) :- write(user_error, N), M is N - 1, chatty(M), chatty(M).

:- dynamic known/2.
memo(N, S) :- known(N, S), !.
memo(0, 1) :- !.
memo(N, S) :- M is N - 1, memo(M, A), memo(M, B), S is A + B, assertz(known(N, S)).

upto(N, X) :- count(N, S), between(1, S, X), X mod 7 =:= 0.

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
