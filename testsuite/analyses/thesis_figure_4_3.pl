% run: annotate --no-searches --grain=0 --assume-total --any-order --entry='p(var,var,var)' $FILE
% With both flags the schedule is the thesis's, though each goal may fail, repeat, throw and loop.
p(X, Y, Z) :- a(X, Z), b(X), c(Y), d(Y, Z).

a(X, Z) :- wild(X), Z is X + 1.
b(X) :- wild(N), N > X.
c(Y) :- wild(Y).
d(Y, Z) :- wild(N), N > Y + Z.

wild(1).
wild(N) :- wild(M), N is 7 // M, N > 0.
