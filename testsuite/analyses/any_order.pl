% run: annotate --dump=graph --entry=collected/1 --any-order --assume-total $FILE
% The flags free an order, but not one that the program can see.
:- module(any_order, [free/2, collected/1, first/2]).

free(X, Y) :- risky(A), risky(B), X-Y = A-B.
collected(Pairs) :- findall(X-Y, seen(X, Y), Pairs).
seen(X, Y) :- risky(X), risky(Y).
first(X, Y) :- risky(A), risky(B), !, X-Y = A-B.

risky(0).
risky(N) :- risky(M), N is 1 // M.
