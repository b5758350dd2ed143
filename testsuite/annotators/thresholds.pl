% A fork that needs a unification is not made for a small integer or a short list.
% run: ./with_copies $FILE --entry=main/0 --grain=40

main :-
    hanoi(9, a, b, c, Moves, []), length(Moves, Count), write(Count), nl, !,
    down(60, List), qsort(List, Sorted, []), Sorted = [First|_], write(First), nl.

hanoi(0, _, _, _, Moves, Moves) :- !.
hanoi(N, From, Via, To, Moves, Rest) :-
    N1 is N - 1,
    hanoi(N1, From, To, Via, Moves, [From-To|Middle]),
    hanoi(N1, Via, From, To, Middle, Rest).

qsort([], Rest, Rest).
qsort([Pivot|Xs], Sorted, Rest) :-
    split(Xs, Pivot, Low, High),
    qsort(Low, Sorted, [Pivot|Middle]),
    qsort(High, Middle, Rest).

split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).

down(0, []) :- !.
down(N, [X|Xs]) :- X is N * 37 mod 61, M is N - 1, down(M, Xs).
