% Few iterations have goals after their call. The others must keep nothing, large or small.
% run: annotate --entry=main/0 $FILE | tee $SCRATCH/a.pl | grep -c 'Returns == yes' && andrun -j2 --stack-limit=8M -g main $SCRATCH/a.pl

main :- total(600000, Sum), write(Sum), nl.

total(0, 0) :- !.
total(I, Sum) :-
    Next is I - 1,
    Length is I mod 7 + 1,
    row(Length, I, Row),
    (   I mod 100000 =:= 0
    ->  total(Next, Sum0), Row = [First|_], Sum is Sum0 + First
    ;   total(Next, Sum)
    ).

row(0, _, []) :- !.
row(Length, I, [X|Xs]) :- X is I * Length, Left is Length - 1, row(Left, I, Xs).
