% --target=iso defines the operators.
% run: ./round_trip $FILE --grain=0 --target=iso

main :- spin(1, A), spin(2, B), write(A-B), nl.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
