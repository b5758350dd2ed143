% The comments that mark generated clauses keep within a line.
% run: annotate $FILE | grep '^% Gen'

count_the_steps_of_every_element([], []).
count_the_steps_of_every_element([X|Xs], [N|Ns]) :-
    fib(X, N),
    count_the_steps_of_every_element(Xs, Ns).

fib(N, 1) :- N < 2, !.
fib(N, F) :- N1 is N - 1, N2 is N - 2, fib(N1, F1), fib(N2, F2), F is F1 + F2.

move_a_tower_of_discs(0, _, _, _, Moves, Moves) :- !.
move_a_tower_of_discs(N, From, Via, To, Moves0, Moves) :-
    M is N - 1,
    move_a_tower_of_discs(M, From, To, Via, Moves0, [From-To|Moves1]),
    move_a_tower_of_discs(M, Via, From, To, Moves1, Moves).
