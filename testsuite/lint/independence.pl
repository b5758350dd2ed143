% run: annotate --lint --disable=opportunity,near-miss,fine-grain $FILE
% status: 1
same_variable(Y) :- count(9, X) & count(X, Y).
aliased :- X = Y, count(9, X) & count(9, Y).
inside_a_term :- T = f(X), count(9, X) & keep(T).
beside_a_fork(Y) :- count(9, X) &> H, Y is X + 1, H <& .
two_forks :- count(9, X) &> H1, count(8, X) &> H2, H1 <&, H2 <& .
in_a_branch(F) :- count(9, X) &> H, ( F = a -> X = 45 ; true ), H <& .

by_its_caller(X, Y) :- count(9, X) & count(9, Y).
caller :- by_its_caller(A, B), by_its_caller(Z, Z), A = B.

unproved(X) :- keep(X) & keep(X).

:- dynamic seen/1.
database(X) :- assertz(seen(1)) & look(X0), X = X0.
look(X) :- seen(X).

% None of these is reported.
ground_input(N, S) :- N > 0, count(N, A) & count(N, B), S is A + B.
tested(X) :- ( ground(X) -> keep(X) & keep(X) ; true ).
tested_pair :- X = Y, ( indep(X, Y) -> count(9, X) & count(9, Y) ; true ).
separate_arguments(X, Y) :- count(9, X) & count(9, Y).
only_stored(A, B) :- wrap(X, A0) & wrap(X, B0), A-B = A0-B0.
after_the_join(Y) :- count(9, X) &> H, count(9, Z), H <&, Y is X + Z.
always_ground(X) :- keep(X) & keep(X).
ground_caller :- always_ground(f(1)).

wrap(X, w(X)).
keep(f(1)).

count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, S0), S is S0 + N.
