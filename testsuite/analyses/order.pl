% run: annotate --dump=graph --entry=main/0 $FILE
% Two goals keep their order wherever a swap could be seen.
main :- effects, errors, answers, free.

effects :- write(a), total(_), test(1).
errors :- risky(1, _), test(1), total(_).
answers :- digit(_), digit(_).
free :- test(1), test(2), digit(_).

total(1).
test(N) :- N > 0.
risky(N, M) :- M is 1 // N.
digit(0).
digit(1).
