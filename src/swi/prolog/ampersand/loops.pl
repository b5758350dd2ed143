:- module(ampersand_loops,
          [ par_forall/2,               % :Generator, :Test
            par_maplist/2,              % :Goal, ?List
            par_maplist/3,
            par_maplist/4,
            par_maplist/5,
            par_include/3,              % :Test, ?List, ?Included
            par_exclude/3,              % :Test, ?List, ?Excluded
            par_partition/4,            % :Test, ?List, ?Included, ?Excluded
            par_convlist/3              % :Goal, ?List, ?Results
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).

:- meta_predicate
    par_forall(0, 0),
    par_maplist(1, ?),
    par_maplist(2, ?, ?),
    par_maplist(3, ?, ?, ?),
    par_maplist(4, ?, ?, ?, ?),
    par_include(1, ?, ?),
    par_exclude(1, ?, ?),
    par_partition(1, ?, ?, ?),
    par_convlist(2, ?, ?).

par_forall(Generator, Test) :- forall(Generator, Test).
par_maplist(Goal, As) :- maplist(Goal, As).
par_maplist(Goal, As, Bs) :- maplist(Goal, As, Bs).
par_maplist(Goal, As, Bs, Cs) :- maplist(Goal, As, Bs, Cs).
par_maplist(Goal, As, Bs, Cs, Ds) :- maplist(Goal, As, Bs, Cs, Ds).
par_include(Test, List, Included) :- include(Test, List, Included).
par_exclude(Test, List, Excluded) :- exclude(Test, List, Excluded).
par_partition(Test, List, Included, Excluded) :- partition(Test, List, Included, Excluded).
par_convlist(Goal, List, Results) :- convlist(Goal, List, Results).
