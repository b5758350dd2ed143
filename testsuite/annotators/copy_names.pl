% A copy avoids the program's own names, and a grammar rule is copied like any clause.
% run: ./with_copies $FILE

main :- leaves(t(t(leaf(a), leaf(b)), leaf(c)), Leaves, []), 'leaves$par'(Leaves).

'leaves$par'(Term) :- write(Term), nl.

leaves(leaf(X)) --> [X].
leaves(t(L, R)) --> leaves(L), leaves(R).
