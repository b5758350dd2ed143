% halt/1 ends the process quietly while a task runs.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :- case(( ( once_taken(1), writeln(halting), halt(0) ) & forever )).
