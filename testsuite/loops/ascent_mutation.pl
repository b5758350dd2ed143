% The innermost call leaves a variable in a term that was ground, so the work is not independent.
% run: annotate --target=swi --entry=main/0 --dump=schedule $FILE | grep -c 'parallel loop'
% status: 1

main :- Cell = cell(1), total([Cell, Cell, Cell], Cell, Sum), write(Sum), nl.

total([], Cell, 0) :- setarg(1, Cell, _).
total([X|Xs], Cell, Sum) :- total(Xs, Cell, Sum0), weight(X, N), Sum is Sum0 + N.

weight(cell(Start), N) :- ( var(Start) -> Start = 27, steps(7, N) ; steps(Start, N) ).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
