% Goals that use a thread's own state are never published, even through another predicate.
% run: annotate --grain=0 --target=swi $FILE | grep -oE '[a-z_]+[(][AB][)] &' | sort -u
:- module(state, [pure/2, stateful/2]).
:- entry(pure(var, var)).
:- entry(stateful(var, var)).
:- thread_local local/1.
:- table tabled/1.

pure(A, B) :- constant(A), constant(B).
stateful(A, B) :- global(A), global(B).
stateful(A, B) :- changes(A), changes(B).
stateful(A, B) :- tabled(A), tabled(B).
stateful(A, B) :- own_fact(A), own_fact(B).
stateful(A, B) :- chance(A), chance(B).
stateful(A, B) :- symbol(A), symbol(B).
stateful(A, B) :- setting(A), setting(B).
stateful(A, B) :- member_of_set(A), member_of_set(B).

constant(X) :- atom_length(abc, X).
global(X) :- nb_getval(key, X).
changes(X) :- X = f(0), setarg(1, X, 1).
tabled(1).
own_fact(X) :- local(X).
chance(X) :- X is random(10).
symbol(X) :- gensym(a, X).
setting(X) :- current_prolog_flag(occurs_check, X).
member_of_set(X) :- empty_nb_set(X), add_nb_set(a, X).
