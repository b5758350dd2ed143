% Library predicates, goals with several answers, facts that come and go, and cyclic terms.
% run: annotate --dump=costs $FILE

:- dynamic fact/1.

sorted_range(N, Sorted) :- numlist(1, N, Xs), reverse(Xs, Ys), msort(Ys, Sorted).

double(X, Y) :- Y is 2 * X.
doubles(Xs, Sum) :- maplist(double, Xs, Ys), sum_list(Ys, Sum).

common(Xs, Ys, Zs) :- findall(X, (member(X, Xs), memberchk(X, Ys)), Zs).

table(N) :- between(1, N, I), between(1, N, J), K is I * J, write(K), fail.
table(_).

sublist([], []).
sublist([X|Xs], [X|Ys]) :- sublist(Xs, Ys).
sublist([_|Xs], Ys) :- sublist(Xs, Ys).
sublists(Xs, All) :- findall(Ys, sublist(Xs, Ys), All).

look_up(X) :- fact(X).
cyclic(N) :- X = f(X, X), Y = [a|Y], length(Y, N), look_up(X).
