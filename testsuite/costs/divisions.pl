% Both halves of a divide and conquer are heavy, however the problem is split.
% run: ./schedules $FILE uudg

:- entry case_count(ground, int, var).
:- entry case_range(int, int, var).
:- entry case_filter(ground, var).
:- entry case_prefix(int, ground, var, var).
:- entry case_choose(int, int, var).

case_count([X], 1, X) :- !.
case_count(Xs, N, S) :-
    H is N // 2, R is N - H, take(H, Xs, A, B),
    case_count(A, H, X), case_count(B, R, Y), S is X + Y.
take(0, Xs, [], Xs) :- !.
take(N, [X|Xs], [X|A], B) :- M is N - 1, take(M, Xs, A, B).

case_range(N, N, N) :- !.
case_range(L, H, S) :-
    M is (L + H) >> 1, K is M + 1, case_range(L, M, A), case_range(K, H, B), S is A + B.

case_filter([], 0).
case_filter([P|Xs], D) :-
    partition(>(P), Xs, L, H), case_filter(L, A), case_filter(H, B), D is max(A, B) + 1.

case_prefix(1, [X|Xs], X, Xs) :- !.
case_prefix(N, Xs, A + B, Rest) :-
    H is N // 2, R is N - H, take(H, Xs, _, Ys),
    case_prefix(H, Xs, A, _), case_prefix(R, Ys, B, Rest).

case_choose(_, 0, 1) :- !.
case_choose(N, N, 1) :- !.
case_choose(N, K, C) :-
    M is N - 1, J is K - 1, case_choose(M, J, A), case_choose(M, K, B), C is A + B.
