% run: annotate --lint $FILE
% status: 1
fib(N, 1) :- N =< 1, !.
fib(N, F) :-
    N1 is N - 1,
    N2 is N - 2,
    fib(N1, F1), % the larger half
    fib(N2, F2),
    F is F1 + F2.

% Parallel only for some calls, so in a copy.
size(leaf, 1).
size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.

% Independent, but too small; and large, but dependent.
small(A, B) :- fib(2, A), fib(3, B).
chain(B) :- fib(5, A), fib(A, B).
