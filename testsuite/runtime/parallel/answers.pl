% Taken goals give all their answers, in the order of the erased program.
% run: ./every_way $FILE
main :-
    findall(X-Y, digit(X) & digit(Y), Pairs), print(Pairs), nl,
    findall(T, tree(2, T), Trees), length(Trees, Count), last(Trees, Last), print(Count-Last), nl,
    findall(X-Y-Z, crossed(X, Y, Z), Crossed), print(Crossed), nl,
    once(( spin(12, _) & from(0, N), N > 3 )), print(N), nl,
    findall(X-Y, ( ( digit(X), ! ) & ( digit(Y), ! ) ; X-Y = no-cut ), Local), print(Local), nl.

digit(D) :- spin(9, _), member(D, [1, 2]), spin(7, _).

tree(0, D) :- digit(D).
tree(N, L+R) :- N > 0, M is N - 1, tree(M, L) & tree(M, R).

crossed(X, Y, Z) :- digit(X) &> H, digit(Y) &> I, digit(Z), H <&, I <& .

from(N, N) :- spin(8, _).
from(N, M) :- K is N + 1, from(K, M).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
