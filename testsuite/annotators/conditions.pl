% MEL tests at run time what the analysis leaves open, and --erase takes the tests away.
% run: annotate --algo=mel --grain=0 $FILE | tee $SCRATCH/mel.pl && annotate --erase $SCRATCH/mel.pl | cmp - $FILE

apart(X, Y) :- a(X), a(Y).

shared(X, Y) :-
    b(X, Y),    % first
    a(X).

a(f(_)).
b(f(Z), Z).
