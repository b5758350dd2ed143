% Loops that do their work after the recursive call, and so meet their last element first.
% run: for way in --entry=main/0 --target=iso --target=swi; do ./check $FILE $way || exit; done

main :-
    numlist(1, 12, Xs),
    total(Xs, A), write(A), nl,
    longest(12, B), write(B), nl,
    lengths([a-6, b-7, c-9], C), write(C), nl,
    ( lengths([a-6, oops, c-9], D) -> write(D) ; write(failed) ), nl,
    weighed(Xs, 1, 0.5, E), write(E), nl,
    catch(total([first, 3, last], _), error(F, _), ( write(F), nl )),
    findall(G, choices([6, 7], G), Gs), write(Gs), nl,
    printed([6, 7, 9]),
    chained(Xs, H), write(H), nl,
    announced([6, 7], I), write(I), nl,
    in_branch(1, 12, K), write(K), nl,
    unfilled([6, 7], L), write(L), nl,
    by_tails([6, 7, 9], J), write(J), nl.

total([], 0).
total([X|Xs], Sum) :- total(Xs, Sum0), steps(X, N), Sum is Sum0 + N.

longest(0, 0).
longest(I, Most) :- I > 0, Next is I - 1, longest(Next, Most0), steps(I, N), Most is max(Most0, N).

% The head may not match on the way down.
lengths([], []).
lengths([Key-X|Pairs], [Key-N|Lengths]) :- lengths(Pairs, Lengths), steps(X, N).

% Floats come out the same only in the same order.
weighed([], _, Start, Start).
weighed([X|Xs], I, Start, Sum) :-
    Next is I + 1,
    weighed(Xs, Next, Start, Sum0),
    steps(X, N),
    Sum is Sum0 * 0.9 + N / I.

choices([], []).
choices([X|Xs], [N|Ns]) :- choices(Xs, Ns), ( steps(X, N) ; N = none ).

printed([]).
printed([X|Xs]) :- printed(Xs), show(X, _).

% Read in line, Score is alone in each branch. SWI-Prolog must have nothing to warn of.
show(X, Score) :- steps(X, N), write(N), nl, ( N > 10 -> Score is 2 * N ; Score = N ).

% What is done on the way down is done once.
announced([], 0).
announced([X|Xs], Sum) :-
    write(X),
    ( X > 6 -> Y is X * 2 ; Y = X ),
    announced(Xs, Sum0),
    steps(Y, N),
    Sum is Sum0 + N.

in_branch(I, Last, Sum) :-
    (   I > Last
    ->  Sum = 0
    ;   Next is I + 1, in_branch(Next, Last, Sum0), steps(I, N), Sum is Sum0 + N
    ).

% Not a parallel loop: the work needs the result of the recursive call.
chained([], 1).
chained([X|Xs], N) :- chained(Xs, N0), Start is N0 + X, steps(Start, N).

% Nor this: an unbound variable is kept across the recursive call.
unfilled([], []).
unfilled([X|Xs], [Pair|Pairs]) :- Pair = X-N, unfilled(Xs, Pairs), steps(X, N).

% Nor this: the work reads the rest of the list.
by_tails([], []).
by_tails([X|Xs], [N|Ns]) :- by_tails(Xs, Ns), sum_list([X|Xs], Sum), steps(Sum, N).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
