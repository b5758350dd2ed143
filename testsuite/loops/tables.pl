% No test walks a large table for the sake of a few lookups.
% run: ./cost $FILE && ./cost $FILE --algo=mel

main :-
    findall(Key-4, between(1, 3000, Key), Pairs),
    list_to_assoc(Pairs, Tree),
    findall(4, between(1, 3000, _), Fours),
    maplist([N, f(N)]>>true, Fours, Cells),
    Array =.. [array|Cells],
    repeatedly(both(1, 2, Tree, _)),
    repeatedly(both_cells(1, 2, Array, _)),
    repeatedly(scores([1, 2, 3], Tree, _)),
    scores([1, 2, 3], Tree, Scores),
    write(Scores), nl.

repeatedly(Goal) :- ( between(1, 500, _), call(Goal), fail ; true ).

both(K1, K2, Tree, Sum) :- score(K1, Tree, A), score(K2, Tree, B), Sum is A + B.

both_cells(I, J, Array, Sum) :- cell(I, Array, A), cell(J, Array, B), Sum is A + B.

scores([], _, []).
scores([Key|Keys], Tree, [Score|Scores]) :- score(Key, Tree, Score), scores(Keys, Tree, Scores).

score(Key, Tree, Score) :- get_assoc(Key, Tree, N), fib(N, Score).

cell(I, Array, Score) :- arg(I, Array, f(N)), fib(N, Score).

fib(N, F) :- N < 2, !, F = N.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
