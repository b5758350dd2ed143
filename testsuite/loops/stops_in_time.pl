% steps(0, _) never ends. Each loop stops before it gets there, and so must its parallel form.
% run: ./check $FILE --entry=main/0 && ./check $FILE

main :-
    try(within([27, 27, 0], 0, _)),
    try(huge([3, 3, 0], 1.0e308, _)),
    try(inverses([2, 1, 0], 0, _)),
    try(sum([3, 0], none, _)),
    try(sum([3|improper], 0, _)),
    try(all_steps([3, 0], [1|_])),
    try(all_steps([3, 0], [_])),
    try(all_steps([3, oops, 0], _)),
    try(( all_steps([3|Tail], Ys), Tail = [], write(Ys) )),
    try(halting([3, 4, 0])).

try(Goal) :- ( catch(Goal, Ball, report(Ball)) -> true ; write(failed) ), nl.

report(error(Formal, _)) :- !, write(Formal).
report(Ball) :- write(Ball).

within([], Sum, Sum).
within([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, Sum1 < 200, within(Xs, Sum1, Sum).

huge([], Sum, Sum).
huge([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N * 1.0e307, huge(Xs, Sum1, Sum).

inverses([], Sum, Sum).
inverses([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + 1 // N, inverses(Xs, Sum1, Sum).

sum([], Sum, Sum).
sum([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, sum(Xs, Sum1, Sum).

all_steps([], []).
all_steps([X|Xs], [N|Ns]) :- steps(X, N), all_steps(Xs, Ns).

halting([]).
halting([X|Xs]) :- steps(X, N), write(N), ( N =:= 2 -> throw(two) ; true ), halting(Xs).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
