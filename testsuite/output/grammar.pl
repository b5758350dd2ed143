% A rule stays a rule if only plain goals overlap, and becomes its clause if nonterminals do.
% run: ./round_trip $FILE --grain=0

main :- phrase(tree(3), Leaves), write(Leaves), nl, phrase(sum(S), [1, 2]), write(S), nl.

sum(S) --> [A, B], { spin(A, X), spin(B, Y), S is X + Y }.

tree(0) --> !, [leaf].
tree(D) -->
  { E is D - 1 },
  ( { E > 1 } -> [big] ; [] ),
  tree(E),
  % the other half
  tree(E).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
