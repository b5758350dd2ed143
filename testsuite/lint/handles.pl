% run: annotate --lint --disable=opportunity,near-miss,fine-grain $FILE
% status: 1
never :- a &> _H, b.
alone :- a &> _.
twice :- a &> H, b, H <&, H <& .
twice_on_a_path(X) :- a &> H, ( X = 1 -> H <& ; b ), H <& .
one_branch(X) :- a &> H, ( X = 1 -> H <& ; b ).
misspelt :- a &> H, b, H <&, G <& .
reused :- a &> H, b &> H, H <& .

% None of these is reported.
each_branch(X) :- a &> H, ( X = 1 -> b, H <& ; H <&, b ).
fork_in_each_branch(X) :- ( X = 1 -> a &> H ; b &> H ), b, H <& .
cancelled(X) :- a &> H, ( X = 1 -> H <& ; throw(bad) ).
returned(H) :- a &> H.
passed :- a &> H, finish(H).
finish(H) :- H <& .
nested :- (a &> H1, b, H1 <&) &> H2, b, H2 <& .

a.
b.
