% The right goal answers once, and throws when it is asked again.
main :- catch(( pair(X, Y), write(X-Y), nl, fail ; true ), Ball, ( write(Ball), nl )).

pair(X, Y) :- left(X), right(Y).

left(a) :- spin(11, _).
left(b).

right(1) :- spin(8, _).
right(_) :- spin(8, N), throw(again(N)).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
