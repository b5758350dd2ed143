% A fork that needs a unification is not made for a small integer, and one that needs a test is not
% made for a short list either.
% run: ./with_copies $FILE --algo=mel --entry=main/0 --grain=40

main :-
    hanoi(9, a, b, c, Moves, []), length(Moves, Count), write(Count), nl, !,
    down(60, List), qsort(List, Sorted, []), Sorted = [First|_], write(First), nl, !,
    pivots(List, _, Pivots), write(Pivots), nl.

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

pivots([], m(seen), 0).
pivots([Pivot|Xs], _, Count) :-
    marks(Pivot, LowMark, HighMark),
    !,
    split(Xs, Pivot, Low, High),
    pivots(Low, LowMark, Left),
    pivots(High, HighMark, Right),
    Count is Left + Right + 1.

marks(Pivot, m(Low), m(High)) :- ( Pivot mod 2 =:= 0 -> Low = High ; true ).

split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).

down(0, []) :- !.
down(N, [X|Xs]) :- X is N * 37 mod 61, M is N - 1, down(M, Xs).
