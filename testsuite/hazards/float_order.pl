% Floating-point addition is not associative, so the sum must keep its order.
main :- sum([1.0e16, 1.0, -1.0e16, 1.0, 3.0, 1.0e16, -1.0e16], 0.0, Sum), write(Sum), nl.

sum([], Sum, Sum).
sum([X|Xs], Sum0, Sum) :- weigh(X, W), Sum1 is Sum0 + W, sum(Xs, Sum1, Sum).

weigh(X, W) :- spin(8, N), W is X * N / 256.

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
