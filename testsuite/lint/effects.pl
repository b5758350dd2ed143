% run: annotate --lint --disable=opportunity,near-miss,fine-grain $FILE
% status: 1
direct :- write(a) & write(user_error, b).
deep :- count(9, _) & show(9).
forked :- show(9) &> H, count(9, _), H <& .
chance(X, Y) :- count(9, X) & Y is random(6).

% The first side runs where it stands, and what cannot be seen is not known to be wrong.
local :- show(9) & count(9, _).
unseen :- count(9, _) & defined_elsewhere.

% What a goal writes to the current output is held until its turn.
held :- count(9, _) & (count(9, S), write(S), nl).

show(N) :- count(N, S), print_it(S).
print_it(S) :- format(user_error, "~d~n", [S]).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
