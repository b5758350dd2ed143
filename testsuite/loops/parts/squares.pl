squares(Ys) :- maplist(square, [1, 2], Ys).

square(0, 2) :- !.
square(N, R) :- M is N - 1, square(M, A), square(M, B), R is A * B.

each([], _, []).
each([X|Xs], Tag, [Tag-Y|Ys]) :- square(X, Y), each(Xs, Tag, Ys).
