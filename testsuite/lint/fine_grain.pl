% run: annotate --lint $FILE
% status: 1
arithmetic(N, S) :- N > 0, A is N - 1 & B is N - 2, S is A + B.
small_calls(S) :- count(3, A) & count(4, B), S is A + B.
one_sided(N, S) :- N > 0, count(N, A) & B is N + 1, S is A + B.
nothing_beside(N, S) :- N > 0, count(N, A) &> H, B is N + 1, H <&, S is A + B.

% None of these is reported.
large(S) :- count(100000, A) & count(100000, B), S is A + B.
two_forks(N, S) :- N > 0, count(N, A) &> G, count(N, B) &> H, G <&, H <&, S is A + B.
sorts(Xs, Ys, A, B) :- msort(Xs, A) & msort(Ys, B).
lengths([], []).
lengths([X|Xs], [N|Ns]) :- length(X, N) & lengths(Xs, Ns).
unknown(N) :- N > 0, elsewhere(N) & elsewhere(N).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
