% The ball that a catcher receives holds one variable twice.
main :-
    catch(thrower, pair(A, B), true),
    bind(A),
    look(B, Seen),
    write(Seen), nl.

thrower :- throw(pair(X, X)).

bind(X) :- spin(11, _), X = 1.
look(Y, R) :- ( var(Y) -> R = free ; R = bound ), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
