% run: annotate --no-loops --grain=0 $FILE >$SCRATCH/a.pl && grep -A5 "^pair" $SCRATCH/a.pl && andrun -j2 -g main $SCRATCH/a.pl
% A grammar rule with a search is written out as a clause, and its disjunction is not numbered.
main :- forall(phrase(pair(A, B), [1, 2, 3], Rest), (write(A-B-Rest), nl)).

pair(A, B) --> item(A), ( item(B) ; item(_), item(B) ), { A < B }.

item(X) --> [X].
item(X) --> [_], item(X).
