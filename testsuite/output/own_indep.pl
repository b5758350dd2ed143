% The program's own indep/2 is not a test of independence.
% run: annotate --algo=mel --grain=0 $FILE | grep -v '^:- op'

p(X, Y) :- indep(X, a), indep(Y, b).

indep(f(_), _).
