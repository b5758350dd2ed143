% Divide and conquer, with the list split in several ways.
% run: annotate --dump=costs $FILE

quicksort([], []).
quicksort([P|Xs], Sorted) :-
    split(Xs, P, Low, High), quicksort(Low, A), quicksort(High, B), append(A, [P|B], Sorted).
split([], _, [], []).
split([X|Xs], P, [X|Low], High) :- X @=< P, split(Xs, P, Low, High).
split([X|Xs], P, Low, [X|High]) :- X @> P, split(Xs, P, Low, High).

deal_sort([], []).
deal_sort([X], [X]).
deal_sort([X, Y|Xs], Sorted) :-
    deal([X, Y|Xs], L, R), deal_sort(L, A), deal_sort(R, B), merge(A, B, Sorted).
deal([], [], []).
deal([X|Xs], [X|L], R) :- deal(Xs, R, L).

cut_sort(Xs, Sorted) :-
    length(Xs, N),
    (   N < 2
    ->  Sorted = Xs
    ;   Half is N // 2, take(Half, Xs, L, R), cut_sort(L, A), cut_sort(R, B), merge(A, B, Sorted)
    ).
take(0, Xs, [], Xs) :- !.
take(N, [X|Xs], [X|L], R) :- M is N - 1, take(M, Xs, L, R).

append_sort(Xs, Sorted) :-
    length(Xs, N),
    (   N < 2
    ->  Sorted = Xs
    ;   Half is N // 2, length(L, Half), append(L, R, Xs),
        append_sort(L, A), append_sort(R, B), merge(A, B, Sorted)
    ).

merge([], Ys, Ys) :- !.
merge(Xs, [], Xs) :- !.
merge([X|Xs], [Y|Ys], [X|Zs]) :- X @=< Y, !, merge(Xs, [Y|Ys], Zs).
merge(Xs, [Y|Ys], [Y|Zs]) :- merge(Xs, Ys, Zs).

count_sort(1, Xs, Xs) :- !.
count_sort(N, Xs, Sorted) :-
    Half is N // 2, Rest is N - Half, take(Half, Xs, L, R),
    count_sort(Half, L, A), count_sort(Rest, R, B), merge(A, B, Sorted).

open_sort([], Rest, Rest).
open_sort([P|Xs], Sorted, Rest) :-
    split(Xs, P, Low, High), open_sort(Low, Sorted, [P|Middle]), open_sort(High, Middle, Rest).
closed_sort(Xs, Sorted) :- open_sort(Xs, Sorted, []).
