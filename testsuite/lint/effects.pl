% run: annotate --lint --disable=opportunity,near-miss,fine-grain $FILE
% status: 1
direct :- write(a) & write(b).
deep :- count(9, _) & show(9).
forked :- show(9) &> H, count(9, _), H <& .
chance(X, Y) :- count(9, X) & Y is random(6).

% The first side runs where it stands, and what cannot be seen is not known to be wrong.
local :- show(9) & count(9, _).
unseen :- count(9, _) & defined_elsewhere.

show(N) :- count(N, S), print_it(S).
print_it(S) :- format("~d~n", [S]).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
