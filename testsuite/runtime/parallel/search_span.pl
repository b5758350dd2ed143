% Eight equal items could all run at once.
% run: andrun --span -g main $FILE 2>&1 | grep -E ' (2|256) cores'
main :- forall(between(1, 8, _) &* spin(14), true).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
