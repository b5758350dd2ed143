% One predicate calls closures that share variables, and closures that print.
main :-
    both(fill(_), _, A, B), write(A-B), nl,
    both(say, _, _, _), nl,
    attempt(apart(X, X)), write(X), nl,
    G = fill(_), call(G, one, C), call(G, two, D), write(C-D), nl.

both(G, _, A, B) :- call(G, left, A), call(G, right, B).
attempt(Goal) :- call(Goal).

apart(X, Y) :- fill(X, left, _), fill(Y, right, _).
fill(Slot, left, Slot) :- !, spin(10, _), Slot = left.
fill(Slot, Side, Slot) :- ( var(Slot) -> Slot = Side ; true ), spin(10, _).
say(left, _) :- spin(10, _), write(left).
say(right, _) :- write(right), spin(10, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
