% run: annotate --dump=graph --entry=main/0 $FILE
% Assignment is a barrier, and what follows it knows nothing of compound terms. A counter, which
% stores only numbers, spoils nothing else.
main :- sizes([1, 2], _, _), count(count(0), _).

sizes(List, A, B) :- size(List, A), size(List, B).

count(State, N) :-
    ( digit(_), value(State, Old), New is Old + 1, nb_setarg(1, State, New), fail
    ; value(State, A), value(State, B), N is A + B
    ).

size(List, N) :- length(List, N).
value(State, N) :- arg(1, State, N).
digit(0).
digit(1).
