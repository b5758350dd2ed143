% A loaded file replaces a library predicate. It also calls this file's predicates, unseen.
% run: outline $FILE
:- entry(main).
:- ensure_loaded(parts/own_lists).

main :- append([], [], X), member(X, [X]).
report(_).
start(_).
private.
