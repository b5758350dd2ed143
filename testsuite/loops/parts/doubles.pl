doubles(Sum) :- foldl(add_double, [1, 2], 0, Sum).

add_double(X, Sum0, Sum) :- double(X, Y), Sum is Sum0 + Y.

double(0, 1) :- !.
double(N, R) :- M is N - 1, double(M, A), double(M, B), R is A + B.

each([], []).
each([X|Xs], [Y|Ys]) :- double(X, Y), each(Xs, Ys).
