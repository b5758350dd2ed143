% The caller gives the result, so the goal that would bind it is a test, and fails.
main :-
    ( both(256, 256) -> write(yes) ; write(no) ), nl,
    ( both(256, 7) -> write(yes) ; write(no) ), nl,
    ( both(X, X) -> write(X) ; write(no) ), nl.

both(A, B) :- spin(8, A), spin(8, B).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
