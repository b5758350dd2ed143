% A written search may share variables and print. Other effects are unsafe only on SWI-Prolog.
% run: for target in andrun swi; do echo $target; annotate --lint --target=$target --disable=opportunity,near-miss,fine-grain $FILE | grep -v '^ '; done; true
:- dynamic(seen/1).

shares(Out) :- between(1, 9, X) &* steps(X, Out).
prints(Xs) :- par_forall(member(X, Xs), (steps(X, Y), writeln(Y))).
records_later :- between(1, 9, X) &* steps(X, Y), assertz(seen(Y)), fail.

records :- between(1, 9, X) &* record(X), fail.
maps(Xs) :- par_maplist(record, Xs).

record(X) :- steps(X, Y), assertz(seen(Y)).

steps(0, 0) :- !.
steps(N, S) :- M is N - 1, steps(M, S0), S is S0 + 1.
