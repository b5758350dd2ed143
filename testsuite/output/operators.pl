% A goal that binds more loosely than & gets parentheses. A module header stays first.
% run: ./round_trip $FILE --grain=0 --det-ops
:- module(operators, [main/0]). % stays
:- op(980, xfx, gives).

main :- 1 gives A, 2 gives B, write(A-B), nl.

N gives R :- spin(N, R).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
