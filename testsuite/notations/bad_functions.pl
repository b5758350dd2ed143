% Messages point at what was written.
% status: 2
% run: annotate $FILE
:- use_package([functional, actmods]).
:- use_package(lazy).
:- fun_eval f.
:- fun_eval arith(maybe).
:- lazy p/0.

3 := three.
f(X) := ~1 + X.
g(X) := X +* 1.
