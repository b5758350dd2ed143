% run: annotate --dump=graph $FILE
% With no entry, nothing is known of the arguments, and edges carry the tests that remove them.
shared(X, Y) :- p(X), q(X, Y).
apart(X, Y) :- p(X), p(Y).
local(X) :- q(X, New), p(New).
tested(X, Y) :- integer(X), p(X), q(X, Y).
cut(X, Y) :- p(X), !, p(Y).

p(_).
q(_, _).
