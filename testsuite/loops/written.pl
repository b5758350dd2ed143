% The text of a loop's helpers.
% run: annotate --entry=main/0 $FILE | sed -n '/^main/,/^steps/p'

main :- numlist(1, 100000, Xs), total(Xs, 0, Sum), write(Sum), nl.

total([], Sum, Sum).
total([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, total(Xs, Sum1, Sum).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
