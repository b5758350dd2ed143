% A module's walks of its callers' data are not reported; work that outgrows the data is.
% run: annotate --lint $FILE
% status: 1
:- module(module, [size/2, products/3]).

size(leaf, 1).
size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.

products(Xs, A, B) :- all_pairs(Xs, Xs, A0), all_pairs(Xs, Xs, B0), A = A0, B = B0.

all_pairs([], _, 0).
all_pairs([X|Xs], Ys, N) :- all_pairs(Xs, Ys, N0), scaled(Ys, X, N0, N).

scaled([], _, N, N).
scaled([Y|Ys], X, N0, N) :- N1 is N0 + X * Y, scaled(Ys, X, N1, N).
