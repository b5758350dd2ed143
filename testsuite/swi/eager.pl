% Turns on stress, unless AMPERSAND_STRESS has, so that small programs use threads.
:- module(eager, []).
:- use_module(library(ampersand), []).

:- ampersand_stress:( stressed -> true ; use_seed('1') ).
