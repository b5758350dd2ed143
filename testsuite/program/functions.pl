% A function of the program's own hides a call in arithmetic.
% run: outline $FILE
:- arithmetic_function(noisy/1).

noisy(X, X) :- write(X).
uses(Y) :- Y is noisy(1).
plain(Y) :- Y is 1 + 1.
