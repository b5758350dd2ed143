% Negation and findall/3 undo their bindings: X is still free after them.
main :- after_negation(A), after_findall(B), write(A-B), nl.

after_negation(Seen) :- \+ \+ X = 1, bind(X), look(X, Seen).
after_findall(Seen) :- findall(X, X = 1, _), bind(X), look(X, Seen).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
