% A hook puts in doubt the clauses that mention what it matches.
% run: outline $FILE
goal_expansion(square(X, Y), Y is X * X).

expanded(X, Y) :- once(square(X, Y)).
untouched(X, Y) :- Y is X + 1.
