% Two elements of a map throw, the later one sooner. Only the first ball is seen.
main :- catch(map([9, 8, bad(first), 2, bad(second)], _), Ball, ( write(Ball), nl )).

map([], []).
map([X|Xs], [Y|Ys]) :- work(X, Y), map(Xs, Ys).

work(bad(first), _) :- !, spin(12, _), throw(first).
work(bad(second), _) :- !, throw(second).
work(N, Y) :- spin(N, Y).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
