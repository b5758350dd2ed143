% The end of the loop is told by the list's tail, so a block cannot be cut off its list.
% run: ./check $FILE --target=swi

main :- until_last_zero([7, 0, 9], 2, Squares), write(Squares), nl.

until_last_zero(_, 0, []) :- !.
until_last_zero([_, 0], _, []) :- !.
until_last_zero([X|Xs], N, [S|Ss]) :- square(X, X, S), M is N - 1, until_last_zero(Xs, M, Ss).

square(0, _, 0) :- !.
square(N, X, S) :- M is N - 1, square(M, X, S0), S is S0 + X.
