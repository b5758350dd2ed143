% An endless list takes constant memory when it is consumed as it is made.
% run: andrun --stack-limit=4M -g main $FILE
:- use_package([functional, lazy]).

:- lazy fun_eval from/1, doubles/1.
from(N) := [N | from(N + 1)].
doubles([X|Xs]) := [2 * X | doubles(Xs)].

sum(N, [X|Xs], Sum) := N =:= 0 ? Sum | sum(N - 1, Xs, Sum + X).

main :- write(sum(300000, doubles(from(1)), 0)), nl.
