% A goal that reads the database runs again for each answer of the one before it.
:- dynamic(counter/1).

counter(0).

main :- pair(I, N), write(I-N), nl, bump, fail.
main.

pair(I, N) :- digit(I), current(Count), depth(Count, N).

digit(I) :- spin(3, _), ( I = a ; I = b ; I = c ).
current(N) :- ( counter(M) -> N = M ; N = 0 ).
depth(Count, Count) :- spin(8, _).
bump :- retract(counter(N)), !, M is N + 1, assertz(counter(M)).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
