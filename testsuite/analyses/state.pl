% run: annotate --dump=graph $FILE
% A reader of the database waits for a writer. It also keeps its place beside a choice, because it
% reads again for each answer.
:- module(state, []).
:- dynamic(counter/1).
:- entry(update(var, var)).
:- entry(choose(var, var)).

update(Old, New) :- current(Old), assertz(counter(1)), current(New).
choose(I, Count) :- digit(I), current(Count).

current(N) :- ( counter(N) -> true ; N = 0 ).
digit(0).
digit(1).
