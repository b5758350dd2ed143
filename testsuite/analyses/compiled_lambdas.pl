% With library(yall) loaded, SWI-Prolog compiles a lambda, and K is unbound in that of captured/2.
% run: annotate --dump=facts --entry='captured(ground, var)' --entry='listed(ground, var)' $FILE
:- use_module(library(yall)).

captured(Xs, Ys) :- K = 2, maplist([X, Y]>>(Y is K * X), Xs, Ys).
listed(Xs, Ys) :- K = 2, maplist({K}/[X, Y]>>(Y is K * X), Xs, Ys).
