% run: annotate --lint $FILE
% status: 1
main :-
    numlist(1, 100000, Starts),
    maplist(steps, Starts, Lengths),
    total(Lengths, 0, Sum),
    write(Sum), nl.

total([], Sum, Sum).
total([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, total(Xs, Sum1, Sum).

% An iteration of this loop is too little work.
sum([], Sum, Sum).
sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum(Xs, Sum1, Sum).

steps(0, 0) :- !.
steps(N, S) :- M is N - 1, steps(M, S0), S is S0 + 1.
