% What another worker bound inside an old structure must be unbound again on backtracking.
main :-
    Box = box(A, B),
    ( fill(A, B), write(Box), nl, fail ; true ),
    ( var(A), var(B) -> write(unbound) ; write(Box) ), nl.

fill(A, B) :- left(A), right(B).

left(l(N)) :- spin(11, N).
right(r(N, [N])) :- spin(8, N).
right(other).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
