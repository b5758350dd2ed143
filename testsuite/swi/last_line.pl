% Output without a final line end is kept, although the library's threads are alive at the halt.
% run: ./swi $FILE && echo
:- use_module(library(ampersand)).
:- use_module(support).
:- at_halt(write(' and a hook')).

main :- case(( once_taken(1) & true )), write('no line end').
