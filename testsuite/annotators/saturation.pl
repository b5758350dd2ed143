% A loop that backtracks over a parallel recursion does not fork beside another such recursion.
% It does beside sequential work, and so does a single call.
% run: annotate --entry=repeated --entry=listed --entry=indirect --entry=mixed --entry=single $FILE

repeated :- ( between(1, 9, _), tree(20, _), fail ; true ), tree(20, A), write(A).

listed :- forall(member(N, [20, 21]), tree(N, _)), tree(20, A), write(A).

indirect :- all_trees, tree(20, A), write(A).

all_trees :- between(20, 29, N), tree(N, _), fail.
all_trees.

mixed :- ( between(1, 9, _), tree(20, _), fail ; true ), line(90000, A), write(A).

single :- tree(20, A), tree(21, B), write(A-B).

tree(0, 1) :- !.
tree(N, R) :- M is N - 1, tree(M, A), tree(M, B), R is A + B.

line(0, 1) :- !.
line(N, R) :- M is N - 1, line(M, R0), R is R0 + 1.
