#!/usr/bin/env swipl
% A => rule or a dict shows that a file is SWI-Prolog's. A dict makes only its predicate unknown.
% run: outline $FILE

size([], N) => N = 0.
size([_|Xs], N), is_list(Xs) => size(Xs, M), N is M + 1.

x_of(Point, X) :- size(Point.x, X).
x_of(_, 0).
text(Length) :- string_length("two
lines", Length), _ = f(), _ is 1r3 + 1 000.
checked(X) :- $, $(size([], X)).
elsewhere:(fact(X) :- size(X, _)).
fact(1).
