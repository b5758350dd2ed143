% Linear goals are published where their sizes are large, or may be and are met only once.
% run: ./schedules $FILE uudg

:- entry case_once(ground, ground, var).
:- entry case_counts(ground, var).
:- entry case_searches(var, var).
:- entry case_arrays(ground, ground, var).
:- entry case_builtin_loops(var, var).
:- entry main/0.

main :- rows(50, 5000, Long), case_long_rows(Long, _).
main :- rows(5000, 5, Short), case_short_rows(Short, _).

main :- case_climbs(1, 5000, _).

case_climbs(N, N, []) :- !.
case_climbs(I, N, [Row|Rows]) :- J is I + 1, row(I, Row), case_climbs(J, N, Rows).

case_once(Xs, Ys, A - B) :- sum(Xs, A), sum(Ys, B).

case_long_rows([], []).
case_long_rows([Row|Rows], [S|Ss]) :- sum(Row, S), case_long_rows(Rows, Ss).

case_short_rows([], []).
case_short_rows([Row|Rows], [S|Ss]) :- sum(Row, S), case_short_rows(Rows, Ss).

case_counts([], []).
case_counts([N|Ns], [Row|Rows]) :- row(N, Row), case_counts(Ns, Rows).

% A generator whose answers are tested is long in giving the first.
case_searches(A, B) :- root(250000, A), root(360000, B).
root(N, R) :- between(1, N, R), R * R =:= N.

case_arrays(U, V, A - B) :- array_sum(U, A), array_sum(V, B).
array_sum(Array, Sum) :- functor(Array, _, N), array_sum(N, Array, 0, Sum).
array_sum(0, _, Sum, Sum) :- !.
array_sum(I, Array, S0, S) :-
    arg(I, Array, X), S1 is S0 + X, J is I - 1, array_sum(J, Array, S1, S).

case_builtin_loops(As, Bs) :-
    findall(A, (between(1, 100000, A), A mod 7 =:= 0), As),
    findall(B, (between(1, 100000, B), B mod 9 =:= 0), Bs).

rows(0, _, []) :- !.
rows(H, W, [Row|Rows]) :- row(W, Row), G is H - 1, rows(G, W, Rows).
row(0, []) :- !.
row(N, [N|Xs]) :- M is N - 1, row(M, Xs).
sum([], 0).
sum([X|Xs], S) :- sum(Xs, T), S is T + X.
