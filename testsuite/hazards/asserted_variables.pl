% Only the last clause to run asserts a fact that is not ground.
:- dynamic(known/2).

known(1, 2).

main :- show, learn, show.

show :- known(X, Y), first(X), second(Y), write(X-Y), nl, fail.
show.

learn :- assertz(known(Z, Z)).

first(X) :- spin(10, _), ( X = left -> true ; true ).
second(Y) :- ( var(Y) -> Y = right ; true ), spin(10, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
