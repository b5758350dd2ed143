% run: ./show $FILE
main :- routes(2000, Rs), !, findall(X, either(3000, X), Xs), !, sums(Ss), print(Rs-Xs-Ss), nl.

sums(Sums) :- numlist(1, 14, Ns), findall(S, sum_to(Ns, 12, S), Sums).
routes(N, Routes) :- findall(R, route(N, R), Routes).
route(0, none) :- !.
route(N, road(S)) :- total(N, S).
% by rail
route(N, rail(S)) :- M is N * 2, total(M, S).

either(N, X) :- ( total(N, S) ; M is N + 1, total(M, S) ; S = 0 ), X is S + 1.

sum_to(_, 0, []) :- !.
sum_to([X|Xs], T, [X|Ys]) :- X =< T, Left is T - X, sum_to(Xs, Left, Ys).
sum_to([_|Xs], T, Ys) :- sum_to(Xs, T, Ys).

total(0, 0) :- !.
total(N, S) :- M is N - 1, total(M, S0), S is S0 + N.
