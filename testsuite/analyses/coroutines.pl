% run: annotate --dump=graph --entry=main/0 $FILE
% Binding a variable may wake a goal, which may do anything. New variables carry no goals.
main :- freeze(X, Y = 1), bind(X), bind(Y), bind(_), bind(_).

bind(1).
