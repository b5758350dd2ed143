% run: { cat $FILE; seq -s, 200000; echo ']).'; } | annotate --dump=facts -
% A long list is walked without the C stack.
:- entry(main/0).

main :- numbers(List), size(List, _).

size([], 0).
size([_|Xs], N) :- size(Xs, M), N is M + 1.

numbers([
