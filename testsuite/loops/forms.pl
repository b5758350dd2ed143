% Loops that take their list apart in the body, count with succ/2, or have guards in place of cuts.
% run: for way in --entry=main/0 --target=iso --target=swi; do ./check $FILE $way || exit; done

main :-
    numlist(1, 12, Xs),
    opened_in_condition(Xs, A), write(A), nl,
    opened_after_test(Xs, 0, B), write(B), nl,
    neighbours(Xs, C), write(C), nl,
    up(1, 12, D), write(D), nl,
    catch(up(-1, 12, _), error(_, _), ( write(negative), nl )),
    ( down(12, 0, E) -> write(E) ; write(failed) ), nl,
    by_test(Xs, F), write(F), nl,
    by_negation(Xs, G), write(G), nl,
    by_head([one(3), two(3, 7), one(9)], 0, H), write(H), nl,
    findall(I, overlapping([5, 6, 7], I), Is), write(Is), nl,
    findall(J, repeating_guard([6, 7], J), Js), write(Js), nl.

opened_in_condition(List, Out) :-
    (   List = [X|Xs]
    ->  steps(X, N), Out = [N|Ns], opened_in_condition(Xs, Ns)
    ;   Out = []
    ).

opened_after_test(List, Sum0, Sum) :-
    (   List == []
    ->  Sum = Sum0
    ;   List = [X|Xs], steps(X, N), Sum1 is Sum0 + N, opened_after_test(Xs, Sum1, Sum)
    ).

neighbours([_], []).
neighbours([X, Y|Zs], [N|Ns]) :- Sum is X + Y, steps(Sum, N), neighbours([Y|Zs], Ns).

up(I, Last, []) :- I > Last, !.
up(I, Last, [N|Ns]) :- succ(I, Next), steps(Next, N), up(Next, Last, Ns).

% succ/2 fails at 0, so this never reaches its end.
down(-1, Sum, Sum) :- !.
down(I, Sum0, Sum) :- succ(Next, I), steps(I, N), Sum1 is Sum0 + N, down(Next, Sum1, Sum).

by_test([], []).
by_test([X|Xs], [N|Ns]) :- X mod 2 =:= 1, steps(X, N), by_test(Xs, Ns).
by_test([X|Xs], Ns) :- X mod 2 =\= 1, by_test(Xs, Ns).

by_negation([], []).
by_negation([X|Xs], [X|Ys]) :- is_long(X), by_negation(Xs, Ys).
by_negation([X|Xs], Ys) :- \+ is_long(X), by_negation(Xs, Ys).

is_long(X) :- steps(X, N), N > 10.

by_head([], Sum, Sum).
by_head([one(X)|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, by_head(Xs, Sum1, Sum).
by_head([two(_, X)|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 - N, by_head(Xs, Sum1, Sum).

% In these two, a cut after the guard would lose answers.
overlapping([], []).
overlapping([X|Xs], [N|Ns]) :- X >= 6, steps(X, N), overlapping(Xs, Ns).
overlapping([X|Xs], Ns) :- X =< 6, overlapping(Xs, Ns).

repeating_guard([], []).
repeating_guard([X|Xs], [K-N|Ns]) :- between(1, 2, K), X > 6, steps(X, N), repeating_guard(Xs, Ns).
repeating_guard([X|Xs], Ns) :- X =< 6, repeating_guard(Xs, Ns).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
