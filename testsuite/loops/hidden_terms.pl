% The innermost call of a recursion may reach its terms by other ways than its arguments.
% run: ./check $FILE --target=iso

main :-
    b_setval(seen, Lengths), lengths([6, 7], Lengths),
    nb_setval(count, 0), unaffected([6, 7], Sum), write(Sum), nl.

% It sees how much of the output is there.
lengths([], []) :- b_getval(seen, Seen), ( var(Seen) -> write(unbound) ; write(Seen) ), nl.
lengths([X|Xs], [N|Ns]) :- steps(X, N), lengths(Xs, Ns), write(X), nl.

unaffected([], 0).
unaffected([X|Xs], Sum) :- unaffected(Xs, Sum0), steps(X, N), Sum is Sum0 + N.

% It leaves a variable in a term that was ground, so the work is not independent.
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
