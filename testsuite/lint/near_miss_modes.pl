% The clauses of size/2 are apart, so it gets no copy, and only a declaration frees its goals.
% run: annotate --lint $FILE; (echo ':- mode size(ground, var).'; cat $FILE) | annotate --lint -
% status: 1
:- discontiguous size/2.
size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.
empty(leaf).
size(leaf, 1).
