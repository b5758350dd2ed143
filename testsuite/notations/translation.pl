% What annotate writes: plain Prolog, with comments and untouched clauses as they were.
% run: annotate --entry=main/0 --grain=0 $FILE
:- use_package(functional).

fib(0) := 1.
fib(1) := 1.
fib(N) := fib(N - 1) + fib(N - 2) :- % both calls are independent
    N > 1.

double([]) := [].
double([X|Xs]) := [2 * X | double(Xs)].

greeting --> "hi",   [_].

show( Term ) :- write(Term), nl.

main :- show(double([fib(5)])).
