% A fork that is left out because the workers are busy already is no near miss.
% run: annotate --lint --entry=main/0 $FILE; annotate --report --entry=main/0 $FILE | grep busy

main :- ( between(1, 9, _), tree(20, _), fail ; true ), tree(20, A), write(A).

tree(0, 1) :- !.
tree(N, R) :- M is N - 1, tree(M, A), tree(M, B), R is A + B.
