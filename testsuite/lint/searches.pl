% A clause gets one finding for its searches, and none if it has other advice.
% run: annotate --lint $FILE
% status: 1
:- entry pairs(int, var), checked(ground), both(int, var), small(var), written(int), noted(int).

pairs(Limit, Pairs) :-
    findall(A-B, (between(1, Limit, A), between(A, Limit, B), count(B, A)), Pairs).

checked(Ns) :- forall(member(N, Ns), count(N, _)).

both(N, X) :- count(N, A), count(N, B), between(A, B, X), count(X, 1).

small(X) :- member(X, [1, 2, 3]), X > 1, !.

% However little it does for one answer, a written search is not too fine.
written(Limit) :- between(1, Limit, X) &* X < 0.

noted(Limit) :- between(1, Limit, X), note(X), fail.

note(X) :- count(X, S), assertz(seen(S)).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
