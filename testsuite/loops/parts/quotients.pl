% Part of frozen_output.pl: a loop that is shared from its start, and one that starts in order.

heavy_quotients([], []).
heavy_quotients([X|Xs], [Y|Ys]) :- fib(12, F), Y is F // X, heavy_quotients(Xs, Ys).

light_quotients([], []).
light_quotients([X|Xs], [Y|Ys]) :- light_quotient(X, Y), light_quotients(Xs, Ys).

light_quotient(X, Y) :- steps(27, 0, Steps), Y is Steps // X.

fib(N, F) :- N < 2, !, F = N.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

steps(1, Steps, Steps) :- !.
steps(N, Steps0, Steps) :-
    ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
    Steps1 is Steps0 + 1,
    steps(Next, Steps1, Steps).
