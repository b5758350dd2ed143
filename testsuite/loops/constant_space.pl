% A million iterations run in little memory.
% run: annotate --grain=0 $FILE | tee $SCRATCH/a.pl | grep -c _share && andrun -j2 --stack-limit=8M -g main $SCRATCH/a.pl

main :- sum(1, 1000000, 0, Sum), write(Sum), nl.

sum(I, N, Sum, Sum) :- I > N, !.
sum(I, N, Sum0, Sum) :- cell(I, f(Y, _)), Sum1 is Sum0 + Y, I1 is I + 1, sum(I1, N, Sum1, Sum).

cell(I, f(Y, [I, I])) :- Y is I mod 7.
