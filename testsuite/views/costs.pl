% One predicate for each of three classes of cost.

fib(N, 1) :- N < 2, !.
fib(N, F) :-
    N1 is N - 1,
    N2 is N - 2,
    fib(N1, F1),
    fib(N2, F2),
    F is F1 + F2.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Front), append(Front, [X], Reversed).
