% Work and span count annotations that are already in the source.
% run: annotate --report $FILE | grep -o 'speedup [0-9.]*' | sed -n 1,2p

:- entry both(var, var).
:- entry forked(var, var, var).

both(A, B) :- work(5000, A) & work(5000, B).
forked(A, B, C) :- work(5000, A) &> H, work(5000, B), H <&, work(5000, C).

work(N, R) :- ( N =:= 0 -> R = 0 ; M is N - 1, work(M, R) ).
