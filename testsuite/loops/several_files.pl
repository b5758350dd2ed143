% Files that are annotated one by one give their loops different names.
% run: ./together $FILE parts/squares.pl parts/doubles.pl
main :- squares(A), doubles(B), each([1, 2], tag, C), each([1, 2], D), write([A, B, C, D]), nl.
