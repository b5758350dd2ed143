% An entry test does not call the program's own attvar/1.
% run: annotate --grain=0 --target=swi $FILE | grep '^ .*attvar'
attvar(mine).

fib(N, F) :- N < 2, !, F = N.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.

squares([], []).
squares([X|Xs], [Y|Ys]) :- fib(X, Y), squares(Xs, Ys).
