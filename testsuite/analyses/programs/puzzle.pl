% Counts the solutions of two puzzles by search.
main :-
    count(queens(4, _), Queens),
    aggregate_all(count, latin(2, _), Squares),
    write(Queens-Squares), nl.

count(Goal, Count) :- findall(x, Goal, Xs), length(Xs, Count).

queens(N, Columns) :- numlist(1, N, Rows), place(Rows, [], Columns).

place([], Columns, Columns).
place(Rows, Placed, Columns) :-
    select(Row, Rows, Rest),
    \+ ( nth1(Distance, Placed, Other), abs(Other - Row) =:= Distance ),
    place(Rest, [Row|Placed], Columns).

latin(N, Rows) :-
    length(Rows, N),
    maplist(row(N), Rows),
    forall(between(1, N, I), ( maplist(nth1(I), Rows, Column), distinct_values(Column) )).

row(N, Row) :- numlist(1, N, Values), permutation(Values, Row).

distinct_values(List) :- sort(List, Set), length(List, N), length(Set, N).
