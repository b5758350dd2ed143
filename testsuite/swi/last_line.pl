% Output without a final line end is kept, although the library's threads are alive at the halt.
% run: ./swi $FILE && echo
:- use_module(library(ampersand)).
:- at_halt(write(' and a hook')).

main :- sleep(0.005) & true, write('no line end').
