% The report points at a clause's one costly goal, and says what keeps it in one piece.
% run: annotate --report $FILE | grep -o 'line.*sequential.*'

search(Ys) :- findall(Y, (between(1, 100, X), steps(X, Y)), Ys), Ys \== [].

once_only(X, Z) :- steps(X, Y), Z is Y + 1.

noisy(Xs) :- Xs \== [], maplist(countdown, Xs).

unseen(Xs, Ys) :- Xs \== [], maplist(elsewhere, Xs, Ys).

logged(Xs) :- Xs \== [], maplist(log, Xs).

log(N) :- write(user_error, N).

countdown(0) :- !.
countdown(N) :- write(N), M is N - 1, countdown(M).

steps(0, 0) :- !.
steps(N, S) :- M is N - 1, steps(M, S0), S is S0 + 1.
