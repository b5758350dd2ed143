% A goal wakes in time in clauses that were running before any term named freeze/2.
% run: for goal in direct indirect retried built read_in; do echo 'X-freeze(X, fail).' | andrun -g $goal $FILE; done
direct :- consult(parts/never), never(X), ( X = 1 -> say(bound) ; say(refused) ).

indirect :- maplist(load, [parts/never]), never(X), ( X = 1, ! ; say(refused) ).
load(File) :- fetch(File).
fetch(File) :- ensure_loaded(File).

retried :- load(parts/never), fail.
retried :- never(X), ( \+ X = 1 -> say(refused) ; say(bound) ).

built :- Goal = (never(X), ( X = 1 -> say(bound) ; say(refused) )), call((load(parts/never), Goal)).

read_in :- ask(X-Goal), call(Goal), ( X = 1 -> say(bound) ; say(refused) ).
ask(Term) :- read(Term).

say(Word) :- write(Word), nl.
