% The work of a loop is a call that gets its par_ form, which no modes choose.
% run: ./check $FILE
rounds(0) :- !.
rounds(N) :- maplist(steps, [1,2,3], _), M is N - 1, rounds(M).

steps(N, Steps) :- collatz(N, 0, Steps).

collatz(1, Steps, Steps) :- !.
collatz(N, Steps0, Steps) :-
    ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
    Steps1 is Steps0 + 1,
    collatz(M, Steps1, Steps).

main :- rounds(200), write(done), nl.
