% Two equal goals beside each other, between two halves of such a goal: 1.5 times at best.
% run: andrun --span -g main $FILE 2>&1 | grep -E ' (2|256) cores'
main :- spin(15, _), spin(16, _) & spin(16, _), spin(15, _).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
