% run: annotate --dump=facts $FILE
% Clauses exclude each other by a cut, their heads or their tests, given the call's modes.
:- module(determinacy, []).
:- entry(by_cut(any, var)).
:- entry(by_head(ground, var)).
:- entry(by_head(var, var)).
:- entry(by_test(int, int, var)).
:- entry(by_test(num, num, var)).
:- entry(by_negation(ground, var)).
:- entry(by_negation(any, var)).
:- entry(overlapping(int, var)).
:- entry(apart(num, var)).
:- entry(rounded(num, var)).
:- entry(size(list, var)).
:- entry(size(var, var)).
:- entry(count_down(int)).
:- entry(count_past(int)).
:- entry(cut_then_fail(int)).
:- entry(seen_on_redo(int)).
:- entry(divide(int, int, var)).
:- entry(safely(int, var)).

by_cut(a, 1) :- !.
by_cut(_, 2).

by_head(leaf, 0).
by_head(node(_), 1).

by_test(X, Y, X) :- X >= Y.
by_test(X, Y, Y) :- X < Y.

by_negation(X, yes) :- by_cut(X, 1).
by_negation(X, no) :- \+ by_cut(X, 1).

overlapping(X, low) :- X =< 0.
overlapping(X, high) :- X >= 0.

apart(X, low) :- X =< 2.
apart(X, high) :- X >= 3.

% 2.0 ** 53 passes both tests where the integers are rounded to floats.
rounded(X, low) :- X =< 9007199254740992.
rounded(X, high) :- X >= 9007199254740993.

size([], 0).
size([_|Xs], N) :- size(Xs, M), N is M + 1.

count_down(N) :- N =< 0, !.
count_down(N) :- M is N - 1, count_down(M).

count_past(0) :- !.
count_past(N) :- M is N - 1, count_past(M).

cut_then_fail(N) :- !, N > 0.
cut_then_fail(_).

seen_on_redo(_).
seen_on_redo(N) :- write(N), fail.

divide(X, Y, Z) :- Z is X // Y.

safely(X, Y) :- catch(divide(1, X, Y), _, Y = 0).
