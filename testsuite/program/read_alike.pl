% What is not standard but runs on andrun is read alike by both commands.
% run: outline $FILE && andrun -g main $FILE && annotate --grain=0 $FILE | andrun -g main -
main :-
    findall(X, X = 1 ; X = 1 000, Xs),
    atom_length('a\c
                 b', N),
    Y is 1 + 2 xor 3,
    writeq([Xs, N, Y, "a"]), nl.
