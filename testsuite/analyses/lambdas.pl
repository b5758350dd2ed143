% run: annotate --dump=facts $FILE
% A lambda is analysed like a predicate. It is copied before each call, but for its free variables.
:- module(lambdas, []).
:- entry(scaled(int, ground, var)).
:- entry(total(ground, var)).
:- entry(nested(ground, var)).
:- entry(direct(var)).
:- entry(partial(ground, var)).
:- entry(copied(var, var)).
:- entry(free(var, var)).
:- entry(bound_outside(var)).
:- entry(noisy(ground)).

scaled(K, Xs, Zs) :- maplist([X, Y]>>times(K, X, Y), Xs, Ys), include([X]>>(X > 0), Ys, Zs).
total(Xs, Sum) :- foldl([X, S0, S]>>(S is S0 + X), Xs, 0, Sum).
nested(Rows, Out) :- maplist(maplist([X, Y]>>(Y is X + 1)), Rows, Out).
direct(Y) :- call([A, B]>>(B is A + 1), 1, Y).
partial(Xs, Ys) :- maplist([X]>>succ(X), Xs, Ys).
copied(V, Y) :- call([X]>>(V = 1, X = 2), Y).
free(V, Y) :- call(V/[X]>>(V = 1, X = 2), Y).
bound_outside(Y) :- X = f(_), call([Z]>>(Z = X), Y).
noisy(Xs) :- maplist([X]>>write(X), Xs).

times(K, X, Y) :- Y is K * X.
