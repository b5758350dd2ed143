% run: andrun --check -g main $FILE
% status: 2
main :- pair(_, _), write(independent), nl, pair(X, X).

pair(Left, Right) :- bind(Left) & look(Right).

bind(1).
look(_).
