% Conjunctions inside control constructs are annotated where they stand.
% run: ./round_trip $FILE --grain=0

main :-
    (   spin(1, A), spin(2, B), A < B
    ->  spin(A, C),
        spin(B, D)
    ;   C = 0, D = 0
    ),
    \+ ( spin(C, E), spin(D, F), E > F ),
    findall(G-H, (spin(C, G), spin(D, H)), Pairs),
    bagof(I-J, (spin(1, I), spin(2, J)), Bag),
    write(Pairs-Bag), nl.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
