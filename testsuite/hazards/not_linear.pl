% A and B never meet, but each is unified with a part of a term that repeats a variable.
main :- twin(T), T = f(g(A), [B]), bind(A), look(B, Seen), write(Seen), nl.

twin(f(g(X), [X])).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
