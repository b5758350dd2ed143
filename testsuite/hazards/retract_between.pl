% The left goal removes what the right one reads, through a goal that is passed as data.
:- dynamic(item/1).

item(1).
item(2).
item(3).

main :- after(retract(item(2)), Items), write(Items), nl.

after(Update, Items) :- slowly(Update), items(Items).

slowly(Goal) :- spin(12, _), call(Goal), !.
items(Items) :- findall(X, item(X), Items), spin(7, _).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
