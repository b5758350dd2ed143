% Long lists are built on two workers, and outlive both goals.
main :-
    lists(Up, Down),
    spin(10, _),
    dot(Up, Down, 0, Dot),
    write(Dot), nl.

lists(Up, Down) :- steps(30000, 0, 1, Up), steps(30000, 30000, -1, Down).

steps(0, _, _, []) :- !.
steps(N, X, Step, [v(X)|Xs]) :- M is N - 1, Y is X + Step, steps(M, Y, Step, Xs).

dot([], [], Dot, Dot).
dot([v(X)|Xs], [v(Y)|Ys], Dot0, Dot) :- Dot1 is Dot0 + X * Y, dot(Xs, Ys, Dot1, Dot).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
