% A goal is run under the flags that hold at its join.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :- case(halved(_, _)).

halved(Half, Where) :-
    ( Half is 1 / 2, elsewhere(Where) ) &> Handle,
    once_taken(1) & true,
    set_prolog_flag(prefer_rationals, true),
    Handle <& .
