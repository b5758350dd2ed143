% run: annotate --dump=graph --entry=main/0 $FILE
% Through a global variable, a goal reaches a term that it was not given.
main :- b_setval(key, X), fetch(Y), bind(X), bind(Y).

fetch(Y) :- b_getval(key, Y).
bind(1).
