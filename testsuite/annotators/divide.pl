% Divide and conquer gets its natural parallelism, though no goal may move.
% run: annotate --entry=main/0 $FILE

main :- fib(9, A), tak(A, 6, 3, B), hanoi(B, a, b, c, Moves, []), write(Moves).

fib(0, 0) :- !.
fib(1, 1) :- !.
fib(N, F) :-
    N > 1,
    N1 is N - 1,
    fib(N1, F1),
    N2 is N - 2,
    fib(N2, F2),
    F is F1 + F2.

tak(X, Y, Z, Z) :- X =< Y.
tak(X, Y, Z, A) :-
    X > Y,
    X1 is X - 1, tak(X1, Y, Z, A1),
    Y1 is Y - 1, tak(Y1, Z, X, A2),
    Z1 is Z - 1, tak(Z1, X, Y, A3),
    tak(A1, A2, A3, A).

hanoi(0, _, _, _, Moves, Moves) :- !.
hanoi(N, From, Via, To, Moves, Rest) :-
    N1 is N - 1,
    hanoi(N1, From, To, Via, Moves, [From-To|Middle]),
    hanoi(N1, Via, From, To, Middle, Rest).
