% A published goal that reaches an effect, or reads what changes, still acts in its turn.
% run: ./every_way $FILE
:- dynamic(fact/1).

main :-
    ( spin(13, _), write(left) ) & ( spin(4, _), write(' right') ), nl,
    ( spin(13, _), assertz(fact(1)) ) & findall(X, fact(X), Facts), print(Facts), nl,
    ( spin(13, _), retract(fact(1)) ) & ( spin(6, _) & ( fact(_) -> Y = stale ; Y = gone ) ),
    print(Y), nl,
    nb_setval(k, old), ( spin(13, _), nb_setval(k, new) ) & nb_getval(k, Z), print(Z), nl,
    ( spin(13, _), assertz(late(defined)) ) & late(W), print(W), nl,
    freeze(F, write(woken)), ( spin(13, _), write('left ') ) & F = 1, nl,
    ( spin(13, _), write(first), nl ) & halt.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
