% The ways to write a loop, with an entry and with none, for each target.
% run: for way in --entry=main/0 --target=iso --target=swi; do ./check $FILE $way || exit; done

main :-
    numlist(1, 300, Xs),
    show(primes(2, 3000, 0)),
    show(area(1000, 0.0, 0.001, 0.0)),
    show(trials(200, 7, 0)),
    show(mean(Xs, 0-0)),
    show(longest(Xs, 0, none)),
    show(peak(Xs, 0.0)),
    show(total(Xs)),
    show(tabulate(1, 4)),
    show(tally([1, 12, 13], [])),
    show(score(3, 1)),
    records(Xs),
    phrase(lengths([3, 4]), Lengths), show(=(Lengths)),
    foldl([X, Sum0, Sum]>>(steps(X, N), Sum is Sum0 + N), Xs, 0, All), show(=(All)),
    include(prime, Xs, Primes), show(last(Primes)).

:- meta_predicate show(1).
show(Goal) :- call(Goal, Result), !, write(Result), nl.

% A costly test, in a loop over a counter.
primes(I, N, Count, Count) :- I > N, !.
primes(I, N, Count0, Count) :-
    ( prime(I) -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    I1 is I + 1,
    primes(I1, N, Count1, Count).

prime(N) :- \+ has_divisor(N, 2).

has_divisor(N, D) :- D * D =< N, ( N mod D =:= 0 -> true ; D1 is D + 1, has_divisor(N, D1) ).

% The counter and the sum are floats.
area(0, _, _, Area, Area) :- !.
area(N, X, Width, Area0, Area) :-
    series(30, X, 0.0, Y),
    Area1 is Area0 + Y * Width,
    X1 is X + Width,
    N1 is N - 1,
    area(N1, X1, Width, Area1, Area).

series(0, _, Y, Y) :- !.
series(K, X, Y0, Y) :- Y1 is 1 + Y0 * X / K, K1 is K - 1, series(K1, X, Y1, Y).

% The seed is a counter too.
trials(N, Seed, Sum0, Sum) :-
    (   N =:= 0
    ->  Sum = Sum0
    ;   Seed1 is Seed * 75 mod 65537,
        steps(Seed1, Steps),
        Sum1 is Sum0 + Steps,
        N1 is N - 1,
        trials(N1, Seed1, Sum1, Sum)
    ).

mean([], Count-Sum, Mean) :- Mean is Sum // Count.
mean([X|Xs], Count0-Sum0, Mean) :-
    steps(X, Steps),
    Count is Count0 + 1,
    Sum is Sum0 + Steps,
    mean(Xs, Count-Sum, Mean).

longest([], _, Best, Best).
longest([X|Xs], Most, Best0, Best) :-
    steps(X, Steps),
    ( Steps > Most -> longest(Xs, Steps, X, Best) ; longest(Xs, Most, Best0, Best) ).

peak([], Peak, Peak).
peak([X|Xs], Peak0, Peak) :- series(30, X, 0.0, Y), larger(Y, Peak0, Peak1), peak(Xs, Peak1, Peak).

larger(A, B, A) :- A > B, !.
larger(_, B, B).

total([], 0).
total([X|Xs], Sum) :- steps(X, Steps), total(Xs, Sum0), Sum is Sum0 + Steps.

tabulate(I, N, []) :- I > N.
tabulate(I, N, [I-Steps|Rows]) :- I =< N, steps(I, Steps), I1 is I + 1, tabulate(I1, N, Rows).

tally([], Counts, Counts).
tally([X|Xs], Counts0, Counts) :-
    steps(X, Steps),
    count(Counts0, Steps, Counts1),
    tally(Xs, Counts1, Counts).

count([], Key, [Key-1]).
count([Other-N|Counts0], Key, [Other-N1|Counts]) :-
    ( Other =:= Key -> N1 is N + 1, Counts = Counts0 ; N1 = N, count(Counts0, Key, Counts) ).

score(0, Position, Score) :- !, Score is Position mod 101.
score(Depth, Position, Score) :-
    Depth1 is Depth - 1, Left is Position * 3, Right is Position * 5 + 1,
    best([Left, Right], Depth1, -1000, Score).

best([], _, Best, Best).
best([Position|Positions], Depth, Best0, Best) :-
    score(Depth, Position, Reply),
    Best1 is max(Best0, -Reply),
    best(Positions, Depth, Best1, Best).

records([]).
records([X|Xs]) :- steps(X, Steps), ( Steps > 125 -> write(X), nl ; true ), records(Xs).

lengths([]) --> [].
lengths([X|Xs]) --> { steps(X, Steps) }, [Steps], lengths(Xs).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
