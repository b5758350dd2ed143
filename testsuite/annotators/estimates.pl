% run: annotate --grain=0 --algo=mel --dump=schedule $FILE | grep -e '->'; annotate --report --pred=crossed/3 $FILE | grep 'speedup'
% A schedule with a run-time test is dumped with it, and a span counts a goal from its fork.
:- entry(tested(any, any)).
:- entry(crossed(var, var, var)).

tested(X, Y) :- touch(X), touch(Y).

touch(f(X)) :- touch(X).
touch(a).

crossed(X, Y, Z) :- make(1000, X, Z), use(2000, X), make(2000, Y, _), use(1000, Y-Z).

make(0, a, b) :- !.
make(N, X, Y) :- N > 0, M is N - 1, make(M, X, Y).

use(0, _) :- !.
use(N, X) :- N > 0, M is N - 1, use(M, X).
