% The left goal seems only to store its tail, but one clause matches it in the head.
main :- findall(L, build(L), All), write(All), nl.

build(L) :- front(L, T), back(T).

front([open|T], T) :- spin(10, _).
front([closed], []) :- spin(10, _).

back([N]) :- spin(6, N).
back([]).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
