doubles(Ys) :- maplist(double, [1, 2], Ys).

double(0, 1) :- !.
double(N, R) :- M is N - 1, double(M, A), double(M, B), R is A + B.

each([], []).
each([X|Xs], [Y|Ys]) :- double(X, Y), each(Xs, Ys).
