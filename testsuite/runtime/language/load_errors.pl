% status: 2
:- ensure_loaded(parts/colours).
:- fail.
:- X is foo + 1, write(X).
:- table path/2.
:- include(load_errors).
:- include(missing).
:- use_module(library(unheard_of)).
:- set_prolog_flag(optimise, true).
:- else.

atom_length(_, 0).
paint(door).
3.

:- if(true).
main :-
    writeln(not_run).
