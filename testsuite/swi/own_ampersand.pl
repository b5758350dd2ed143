% A module that does not import &/2 keeps its own.
% run: ./swi $FILE
:- use_module(library(ampersand), [may_fork/0]).

main :- &(left, right).

&(A, B) :- writeln(mine(A, B)).
