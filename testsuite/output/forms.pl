% Which calls get a par_ form: on andrun whatever may pay, and on SWI-Prolog only what is proved.
% run: for target in andrun swi; do annotate --target=$target $FILE >$SCRATCH/once.pl; annotate --target=$target $SCRATCH/once.pl | cmp - $SCRATCH/once.pl; annotate --erase $SCRATCH/once.pl | cmp - $FILE; diff $FILE $SCRATCH/once.pl | sed -n 's/^> //p'; done; true
:- use_module(library(yall)).
:- dynamic(seen/1).

named(Xs, Ys) :- maplist(steps, Xs, Ys).
lambda(Xs, Ys) :- convlist([X, Y]>>steps(X, Y), Xs, Ys).
global(K, Xs) :- maplist([X]>>steps(X, K), Xs).
passed(Goal, Xs, In, Out) :- partition(Goal, Xs, In, Out).
prints(Xs) :- maplist(report, Xs).
reads(Xs, Ys) :- include(is_new, Xs, Ys), assertz(seen(Ys)), fail.
own_name(Xs, Ys) :- exclude(steps(9), Xs, Ys).

trivial(Xs, Ys) :- maplist(succ, Xs, Ys).
only_prints(Xs) :- maplist(writeln, Xs).
writes(Xs) :- maplist(record, Xs).

par_exclude(_).

report(X) :- steps(X, Y), writeln(Y).
is_new(X) :- steps(X, Y), \+ seen(Y).
record(X) :- steps(X, Y), assertz(seen(Y)).

steps(1, 0) :- !.
steps(N, S) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), steps(M, S0), S is S0 + 1.
