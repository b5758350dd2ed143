% Loops in which only some cases have goals after the recursive call.
% run: for way in --entry=main/0 --target=iso --target=swi; do ./check $FILE $way || exit; done

main :-
    numlist(1, 12, Xs),
    count_long(Xs, A), write(A), nl,
    sum_long(Xs, B), write(B), nl,
    by_guards(Xs, C), write(C), nl,
    with_others(Xs, D, Short), write(D-Short), nl,
    count_down(12, E), write(E), nl,
    rare_trails(Xs, F), write(F), nl.

count_long([], 0).
count_long([X|Xs], Count) :- long(X), !, count_long(Xs, Count0), Count is Count0 + 1.
count_long([_|Xs], Count) :- count_long(Xs, Count).

sum_long([], 0).
sum_long([X|Xs], Sum) :-
    steps(X, N),
    ( N > 10 -> sum_long(Xs, Sum0), Sum is Sum0 + N ; sum_long(Xs, Sum) ).

by_guards([], 0).
by_guards([X|Xs], Count) :- long(X), by_guards(Xs, Count0), Count is Count0 + 1.
by_guards([X|Xs], Count) :- \+ long(X), by_guards(Xs, Count).

count_down(0, 0) :- !.
count_down(I, Count) :-
    Next is I - 1,
    ( long(I) -> count_down(Next, Count0), Count is Count0 + 1 ; count_down(Next, Count) ).

rare_trails([], 0).
rare_trails([X|Xs], Sum) :-
    trail(X, Trail),
    ( X =:= 9 -> rare_trails(Xs, Sum0), length(Trail, N), Sum is Sum0 + N ; rare_trails(Xs, Sum) ).

% Not a parallel loop: its last call does more than pass the outputs on.
with_others([], 0, []).
with_others([X|Xs], Count, Short) :-
    long(X), !, with_others(Xs, Count0, Short), Count is Count0 + 1.
with_others([X|Xs], Count, [X|Short]) :- with_others(Xs, Count, Short).

trail(X, Trail) :- steps(X, N), numlist(0, N, Trail).

long(X) :- steps(X, N), N > 10.

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
