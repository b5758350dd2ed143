% Work may print, since its output is held back until its turn. Such work is never done twice.
% run: ./check $FILE --entry=main/0

:- dynamic(seen/1).

main :-
    numlist(24, 29, Xs),
    rows(Xs),
    total(Xs, 0.5, Sum), write(Sum), nl,
    catch(total([3, 7, 0, 9], 0, _), error(Error, _), (write(Error), nl)),
    ( short([3, 27, 9]) -> true ; write(failed), nl ),
    forall(both([5, 6]), (write(answer), nl)),
    noted(Xs), findall(X, seen(X), Seen), write(Seen), nl,
    shown(Xs).

% All of an iteration is work.
rows([]).
rows([X|Xs]) :- traced(X, Steps), format("~t~d~12|~n", [Steps]), rows(Xs).

% The sum may throw, and checked runs would then print their block again.
total([], Sum, Sum).
total([X|Xs], Sum0, Sum) :- traced(X, Steps), Sum1 is Sum0 + 1 / (Steps + X), total(Xs, Sum1, Sum).

short([]).
short([X|Xs]) :- traced(X, Steps), Steps < 100, short(Xs).

both([]).
both([X|Xs]) :- ( Y = X ; Y is 2 * X ), traced(Y, _), both(Xs).

% The write is rare, so it may be work: andrun drops the run that comes to it.
noted([]).
noted([X|Xs]) :- rare(X, _), noted(Xs).

% Printing alone is not worth a hand-over.
shown([]).
shown([X|Xs]) :- stars(X), nl, shown(Xs).

stars(N) :- ( N =:= 0 -> true ; write(*), M is N - 1, stars(M) ).

traced(N, Steps) :-
    (   N =< 1
    ->  write('.'), Steps = 0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        traced(Next, Steps0),
        Steps is Steps0 + 1
    ).

rare(N, Steps) :-
    (   N =:= 1
    ->  Steps = 0
    ;   ( N > 9000 -> assertz(seen(N)) ; true ),
        ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        rare(Next, Steps0),
        Steps is Steps0 + 1
    ).
