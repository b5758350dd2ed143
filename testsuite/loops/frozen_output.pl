% A goal that is frozen on a loop's output sees each element in its turn, and fails before the error
% of a later one. The loops are annotated without their caller.
% run: annotate parts/quotients.pl >$SCRATCH/quotients.pl && grep -c "loop.*_share'(Count, Size.*:-" $SCRATCH/quotients.pl && andrun -j2 -g main $SCRATCH/quotients.pl $FILE

main :-
    findall(1, between(1, 20, _), Ones),
    append(Ones, [1000, 1, 0], Divisors),
    watched(heavy_quotients, Divisors),
    watched(light_quotients, Divisors).

watched(Loop, Divisors) :-
    all_positive(Quotients),
    catch(( call(Loop, Divisors, Quotients) -> Result = yes ; Result = no ), error(Result, _), true),
    write(Result), nl.

all_positive(List) :- freeze(List, positive_cell(List)).

positive_cell([]).
positive_cell([X|Xs]) :- freeze(X, X > 0), all_positive(Xs).
