% run: annotate --dump=graph --entry=main/0 $FILE
% A reader waits for a choice before it only if a write may come between two of its answers.
:- dynamic(counter/1).

main :- findall(x, collected, _), once(committed), interrupted, assertz(counter(1)), fail.

collected :- digit(_), current(_).
committed :- digit(_), current(_).
interrupted :- digit(_), current(_).

current(N) :- ( counter(N) -> true ; N = 0 ).
digit(0).
digit(1).
