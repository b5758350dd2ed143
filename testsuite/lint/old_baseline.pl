% The first release wrote old_baseline.json, when printing held these goals apart, and maplist/3 got
% generated helpers. Its entries excuse today's advice on the same clauses.
% run: annotate --lint $FILE | grep -o 'warning.*'; annotate --lint --baseline=old_baseline.json $FILE

main :- loud(25), loud(26).

first(N) :- loud(25), between(1, 25, N), loud(N), N > 20.

all(Ns, Fs) :- maplist(fib, Ns, Fs).

loud(N) :- fib(N, F), write(F), nl.

fib(N, 1) :- N < 2, !.
fib(N, F) :- N1 is N - 1, N2 is N - 2, fib(N1, A), fib(N2, B), F is A + B.
