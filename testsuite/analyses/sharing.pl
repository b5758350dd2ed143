% run: annotate --dump=facts $FILE
% Groundness, freeness, sharing and linearity, through unification and builtins.
:- module(sharing, []).
:- entry(alias(var, var, var)).
:- entry(through_term(var, var)).
:- entry(linear(var, var)).
:- entry(not_linear(var, var)).
:- entry(one_branch(ground, var, var)).
:- entry(grounds_both(var, var)).
:- entry(cyclic(var, var)).
:- entry(skeleton(var, var)).
:- entry(copies(var, var)).
:- entry(undone(var)).
:- entry(caught(var, var)).
:- entry(witness(var, var)).

alias(X, Y, _) :- X = Y.
through_term(X, Y) :- T = f(X), arg(1, T, Y).
linear(X, Y) :- split(f(_, _), X, Y).
not_linear(X, Y) :- split(f(A, A), X, Y).
one_branch(Flag, X, Y) :- ( Flag == same -> X = Y ; X = 1, Y = 2 ).
grounds_both(X, Y) :- X = f(Y), Y = 1.
cyclic(X, Y) :- X = f(X, Y).
skeleton(X, Y) :- length(List, 2), List = [X, Y].
copies(X, List) :- findall(X, true, List).
undone(X) :- \+ \+ X = 1.
caught(X, Ball) :- catch((X = 1, throw(f(_))), Ball, true).
witness(Key, Bag) :- bagof(Value, pair(Key, Value), Bag).

split(f(X, Y), X, Y).
pair(k(A), v(A)).
