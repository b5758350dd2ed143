% So may a file that is loaded while the program runs.
% run: outline $FILE
main(File, X) :- consult(File), member(X, [a]), atom(X).
