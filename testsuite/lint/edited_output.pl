% In a file that annotate wrote, what a person then breaks or adds is still found.
% run: annotate --lint $FILE
% status: 1
:- op(950, xfy, &).
count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.

unproved(X) :- keep(X) & keep(X).
broken(Y) :- count(9, X) & count(X, Y).

fib(N, 1) :- N =< 1, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

keep(f(1)).
:- op(0, xfy, &).
