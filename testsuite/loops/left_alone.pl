% None of these is worth making, or can be made, a parallel loop.
% run: ./check $FILE --entry=main/0 --algo=uudg

main :-
    numlist(1, 50, Xs),
    doubles(Xs, _),
    chain(Xs, 1, Last), write(Last), nl,
    noisy([3, 4]),
    first_long(Xs, First), write(First), nl.

% Too little work.
doubles([], []).
doubles([X|Xs], [Y|Ys]) :- Y is 2 * X, doubles(Xs, Ys).

% The work needs the accumulator.
chain([], Last, Last).
chain([X|Xs], Last0, Last) :- Start is Last0 + X, steps(Start, N), chain(Xs, N, Last).

% The work has effects that cannot be held back.
noisy([]).
noisy([X|Xs]) :- announce(X), noisy(Xs).

announce(X) :- forall(between(X, X, Y), (steps(Y, N), write(user_output, N), nl)).

% The work decides where the loop ends.
first_long([X|_], X) :- steps(X, N), N > 100, !.
first_long([_|Xs], X) :- first_long(Xs, X).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
