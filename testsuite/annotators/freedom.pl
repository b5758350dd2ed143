% Goals that may loop, throw and answer twice move only when both flags allow it.
% run: for f in '' --assume-total --any-order '--assume-total --any-order'; do echo "flags: $f"; annotate $f --grain=0 --entry='p(ground,var,var,var)' $FILE | grep '^p'; done

p(N, X, Y, Z) :- a(N, X, Z), b(X), c(N, Y), d(Y, Z).

a(N, X, X) :- down(N, X).
b(X) :- down(X, _).
c(N, Y) :- down(N, Y).
d(Y, Z) :- down(Y, Z).

down(N, N).
down(N, X) :- N > 0, M is N - 1, down(M, X).
