% Recursion on terms, and mutual recursion.
% run: annotate --dump=costs $FILE

sum(nil, 0).
sum(t(L, X, R), S) :- sum(L, A), sum(R, B), S is A + X + B.

lookup(t(_, X, _), X) :- !.
lookup(t(L, Y, _), X) :- X < Y, !, lookup(L, X).
lookup(t(_, _, R), X) :- lookup(R, X).

build(0, nil) :- !.
build(D, t(L, D, R)) :- E is D - 1, build(E, L), build(E, R).
sum_built(D, S) :- build(D, Tree), sum(Tree, S).

plus(z, N, N).
plus(s(M), N, s(K)) :- plus(M, N, K).

even(0).
even(N) :- N > 0, M is N - 1, odd(M).
odd(N) :- N > 0, M is N - 1, even(M).

nodes(node(_, Children), N) :- forest_nodes(Children, M), N is M + 1.
forest_nodes([], 0).
forest_nodes([T|Ts], N) :- nodes(T, A), forest_nodes(Ts, B), N is A + B.

copy(T, T) :- atomic(T), !.
copy(T, C) :- T =.. [F|Args], maplist(copy, Args, Copies), C =.. [F|Copies].

visit(T) :- functor(T, _, N), visit_arguments(N, T).
visit_arguments(0, _) :- !.
visit_arguments(I, T) :- arg(I, T, A), visit(A), J is I - 1, visit_arguments(J, T).

play(0) :- !.
play(Depth) :- Next is Depth - 1, play_each([a, b, c], Next).
play_each([], _).
play_each([_|Moves], Depth) :- play(Depth), play_each(Moves, Depth).

scan(T) :- functor(T, _, N), scan_arguments(1, N, T).
scan_arguments(I, N, _) :- I > N, !.
scan_arguments(I, N, T) :- arg(I, T, A), scan(A), J is I + 1, scan_arguments(J, N, T).
