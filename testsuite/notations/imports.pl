% A file of functions uses another's functions and operators.
% run: andrun -g main $FILE && annotate $FILE
:- use_package(fsyntax).
:- use_module(imported).

right(_ ===> X) := X.

main :- write(~right(~rule)), nl.
