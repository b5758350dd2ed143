% In a module, a clause that cannot be read costs only the predicates that it may define.
% run: outline $FILE
:- module(tolerated, [main/0]).

main :- broken(X), fine(X), last([X], _).
broken(1).
broken(X) :- helper(X) oops.
last(X, Y) :- X ~~ Y.
rule --> 1.
fine(_).
helper(_).
