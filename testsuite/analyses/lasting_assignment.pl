% run: annotate --dump=graph --entry=main/0 $FILE
% nb_setarg/3 outlasts backtracking: Box is ground before the first branch, but not in the second.
main :-
    Box = box(empty),
    (   nb_setarg(1, Box, f(_)), fail
    ;   fill(Box), look(Box), work(20, _), work(20, _)
    ).

fill(box(f(full))).
look(box(f(X))) :- nonvar(X).
work(N, M) :- M is N + 1.
