% A sequential copy gains no cut where a cleanup would then run sooner.
% run: annotate --target=swi --entry=main/0 $FILE | grep "^'fib\$seq'"
main :- call_cleanup(fib(20, F), write(cleaned)), write(F).

fib(N, F) :- N < 2, F = N.
fib(N, F) :- N >= 2, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
