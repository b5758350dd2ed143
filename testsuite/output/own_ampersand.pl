% The program's own & keeps its meaning.
% run: ./round_trip $FILE --grain=0
:- op(200, xfy, &).

main :- spin(1, A), spin(2, B), A & B.

A & B :- writeq(A & B + 1), nl.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
