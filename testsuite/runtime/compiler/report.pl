% run: andrun --report --disable=superinstructions -g main $FILE 2>&1
main :- double([1, -2, 3], Doubled), sum(Doubled, 0, Sum), write(Sum), nl.

double([], []).
double([X|Xs], [Y|Ys]) :- X > 0, !, Y is 2 * X, double(Xs, Ys).
double([_|Xs], Ys) :- double(Xs, Ys).

sum([], Sum, Sum).
sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, number(Sum1), sum(Xs, Sum1, Sum).
