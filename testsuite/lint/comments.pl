% run: annotate --lint $FILE
% status: 1
% annotate: disable-file=fine-grain
tiny(N, S) :- N > 0, A is N - 1 & B is N - 2, S is A + B.

% annotate: disable=near-miss, opportunity
% Other comments may come between.
above(N, S) :- N > 0, count(N, A), count(N, B), S is A + B.
next_clause(N, S) :- N > 0, count(N, A), count(N, B), S is A + B.

inside(N, S) :- N > 0, /* annotate: disable=opportunity */ count(N, A), count(N, B), S is A + B.

beside(N, S) :- N > 0, count(N, A), count(N, B), S is A + B. % annotate: disable=opportunity
below_it(N, S) :- N > 0, count(N, A), count(N, B), S is A + B.

% annotate: disable=oportunity
misspelt(N, S) :- N > 0, count(N, A), count(N, B), S is A + B.

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
