% run: ./show $FILE
:- dynamic(good/1).

main :- collected(40, L), first(N), checked(40), remembered(40), cheap(X), print(L-N-X), nl.

collected(Limit, Sums) :- setof(S, N^(between(1, Limit, N), total(N, S)), Sums).

% The work ends at a cut, and at a goal with an effect.
first(N) :-
    between(1, inf, N),     % endless
    total(N, S),
    S > 500,
    !.

remembered(Limit) :-
    between(1, Limit, N),
    total(N, S),
    S > 10,
    assertz(good(N)),
    fail.
remembered(_).

checked(Limit) :- forall(between(1, Limit, N), total(N, _)).

% Too little work; nothing but printing; and a call that only lacks a cut.
cheap(X) :- member(X, [1, 2, 3]), X > 1.
listed :- forall(good(N), (write(N), nl)).
sloppy(N, S) :- double(N, M), total(M, S), S > 3.

double(0, 0).
double(N, M) :- M is 2 * N.

total(0, 0) :- !.
total(N, S) :- M is N - 1, total(M, S0), S is S0 + N.
