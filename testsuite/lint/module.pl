% A module's walks of its callers' data are not reported; work that outgrows the data is.
% run: annotate --lint $FILE
% status: 1
:- module(module, [size/2, products/3, fib/2, sorted/2]).

size(leaf, 1).
size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.

products(Xs, A, B) :- all_pairs(Xs, Xs, A0), all_pairs(Xs, Xs, B0), A = A0, B = B0.

all_pairs([], _, 0).
all_pairs([X|Xs], Ys, N) :- all_pairs(Xs, Ys, N0), scaled(Ys, X, N0, N).

scaled([], _, N, N).
scaled([Y|Ys], X, N0, N) :- N1 is N0 + X * Y, scaled(Ys, X, N1, N).

fib(N, 1) :- N =< 1, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

sorted([], []).
sorted([P|Xs], Sorted) :-
    split(Xs, P, Low, High),
    sorted(Low, Left), sorted(High, Right),
    append(Left, [P|Right], Sorted).

split([], _, [], []).
split([X|Xs], P, [X|Low], High) :- X =< P, !, split(Xs, P, Low, High).
split([X|Xs], P, Low, [X|High]) :- split(Xs, P, Low, High).
