% status: 2
:- initialization(writeln(not_run)).

first(a b).
fine.
:- writeln(not_run).
second(X) :- X = point{x: 1}.
third --> 1.

main.
