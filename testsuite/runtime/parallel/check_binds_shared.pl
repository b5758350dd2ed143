% run: andrun --check -g main $FILE
% status: 2
main :- bind(Tail) &> H, look([a|Tail]), H <& .

bind([]).
look(_).
