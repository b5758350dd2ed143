% run: ./show $FILE
main :- findall(B, place([1, 2, 3, 4, 5], [], B), Bs), print(Bs), nl.

place([], Board, Board).
place(Rows, Placed, Board) :-
    select(Row, Rows, Others),
    \+ (Placed = [Last|_], abs(Last - Row) =:= 1),
    place(Others, [Row|Placed], Board).

% Its caller is unknown, and it gets two levels of three.
triple(Limit, A, B, C) :-
    between(1, Limit, A),
    between(A, Limit, B),
    between(B, Limit, C),
    A * A + B * B =:= C * C.

% It binds no new variable, but fills holes.
label([], _).
label([Cell|Cells], Taken) :-
    member(Cell, [1, 2, 3, 4]),
    \+ memberchk(Cell, Taken),
    label(Cells, [Cell|Taken]).
