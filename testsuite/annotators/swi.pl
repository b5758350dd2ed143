% For SWI-Prolog a recursion asks the library before it forks, and else runs in sequential copies.
% Their base cases commit. Work that is no more than its data is not worth a copy between threads.
% run: ./with_copies $FILE --target=swi --entry=main/0

main :- tak(12, 8, 4, A), !, score(A, B), !, tree(B, Tree), !, size(Tree, C), write(A/B/C), nl.

tak(X, Y, Z, A) :- X =< Y, A = Z.
tak(X, Y, Z, A) :-
    X > Y,
    X1 is X - 1, tak(X1, Y, Z, A1),
    Y1 is Y - 1, tak(Y1, Z, X, A2),
    Z1 is Z - 1, tak(Z1, X, Y, A3),
    tak(A1, A2, A3, A).

score(0, 1) :- !.
score(Depth, Score) :- Next is Depth - 1, best(3, Next, Best), Score is Best + 1.

best(0, _, 0) :- !.
best(N, Depth, Best) :- score(Depth, A), M is N - 1, best(M, Depth, B), Best is max(A, B).

tree(0, leaf) :- !.
tree(N, t(L, R)) :- M is N - 1, tree(M, L), tree(M, R).

size(leaf, 1).
size(t(L, R), N) :- size(L, A), size(R, B), N is A + B.
