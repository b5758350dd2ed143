% The left goal never binds its tail, but copies it, and so sees whether it is bound.
main :- build(Copy), ( var(Copy) -> write(free) ; write(Copy) ), nl.

build(Copy) :- front(_, T, Copy), back(T).

front([x|T], T, Copy) :- spin(12, _), copy_term(T, Copy).
back([N]) :- spin(4, N).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
