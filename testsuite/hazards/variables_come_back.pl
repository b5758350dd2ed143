% Variables made by another worker keep their identity, and can be bound after the join.
main :-
    pair(Left, Right),
    Left = [a|_], Right = [b|_],
    write(Left-Right), nl.

pair(Left, Right) :- same(3, _, Left), same(4, _, Right).

same(0, _, []) :- !, spin(10, _).
same(N, X, [X|Xs]) :- M is N - 1, same(M, X, Xs).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
