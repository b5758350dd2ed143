% A file that cannot be seen may redefine any library predicate; a library is trusted not to.
% run: outline $FILE && sed /nowhere/d $FILE | outline -
:- use_module(nowhere).
:- use_module(library(no_such_library), [last/2]).

main(X) :- append([a], [b], Xs), last(Xs, X), atom_length(X, _).
