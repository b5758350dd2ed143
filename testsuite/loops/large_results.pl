% The loop as written drops each row at once. A long block of them would not fit in memory.
% run: annotate --entry=main/0 $FILE | tee $SCRATCH/a.pl | grep -c _share && andrun -j2 --stack-limit=16M -g main $SCRATCH/a.pl

main :- last_row(1, 20000, [], [First|_]), write(First), nl.

last_row(I, N, Row, Row) :- I > N, !.
last_row(I, N, _, Last) :-
    row(400, I, Row), keep(Row, Kept), I1 is I + 1, last_row(I1, N, Kept, Last).

keep(Row, Row).

row(0, _, []) :- !.
row(Length, I, [X|Xs]) :- X is I * Length, Left is Length - 1, row(Left, I, Xs).
