squares(Sum) :- foldl(add_square, [1, 2], 0, Sum).

add_square(X, Sum0, Sum) :- square(X, Y), Sum is Sum0 + Y.

square(0, 2) :- !.
square(N, R) :- M is N - 1, square(M, A), square(M, B), R is A * B.

each([], _, []).
each([X|Xs], Tag, [Tag-Y|Ys]) :- square(X, Y), each(Xs, Tag, Ys).
