% A file that is loaded may withdraw the operators, so they are declared after it.
% run: annotate --grain=0 --entry=start/0 $FILE | head -n 12

:- ensure_loaded(own_indep).

first :- true.
start :- a(_), a(_).
a(1).
