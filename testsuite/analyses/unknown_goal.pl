% run: annotate --dump=graph --entry=main/0 $FILE
% An unknown goal may change even a ground term in place, but not a number.
main :- Set = set(0), N = 1, add_to_set(N, Set), size(Set, _), next(N, _).

size(Set, Size) :- arg(1, Set, Size).
next(N, M) :- M is N + 1.
