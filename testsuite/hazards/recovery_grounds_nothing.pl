% The goal of catch/3 grounds X, but the exception undoes that.
main :- catch(ground_and_throw(X), _, true), bind(X), look(X, Seen), write(Seen), nl.

ground_and_throw(X) :- X = 0, spin(3, N), ( N > 0 -> throw(oops) ; true ).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
