% The graph that no fork-join expression fits, under each algorithm and under --det-ops.
% run: for a in uudg uoudg udg mel umel king-soper balanced 'uudg --det-ops'; do echo "$a"; annotate --algo=$a --grain=0 --entry='p(var,var,var)' $FILE | grep '^p'; done

p(X, Y, Z) :- a(X, Z), b(X), c(Y), d(Y, Z).

a(1, 2).
b(_).
c(3).
d(_, _).
