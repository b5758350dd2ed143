% The eager part of a lazy program is published, and the lazy part is not.
% run: ./annotated --entry=main/0 $FILE
:- use_package([functional, lazy]).

:- lazy fun_eval fibs/1.
fibs(N) := [fib(N) | fibs(N + 1)].

fib(N) := N < 2 ? 1 | fib(N - 1) + fib(N - 2).

take(0, _) := [].
take(N, [X|Xs]) := [X | take(N - 1, Xs)] :- N > 0.

main :- Fibs = fibs(10), write([take(2, Fibs), take(3, Fibs)]), nl.
