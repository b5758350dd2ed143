% SWI-Prolog adds a module to a meta-argument, which matters only to those who look at it.
% run: outline $FILE
:- module(meta, []).
:- meta_predicate twice(0), each(1, +), module_of(:, -), passes(0), parses(//, ?).

twice(Goal) :- Goal, once(Goal).
each(Goal, List) :- each_(List, Goal), maplist(Goal, List).
each_([], _).
each_([X|Xs], Goal) :- call(Goal, X), each_(Xs, Goal).
module_of(Module:_, Module).
passes(Goal) :- looks(Goal).
looks(Goal) :- atom(Goal).
parses(Body, List) :- phrase(Body, List).
