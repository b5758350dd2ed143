% An endless list takes constant memory when it is consumed as it is made, also through guards.
% run: andrun --stack-limit=4M -g main $FILE
:- use_package([functional, lazy]).

:- lazy fun_eval from/1, doubles/1, evens/1, bands/1.
from(N) := [N | from(N + 1)].

doubles([X|Xs]) := [2 * X | doubles(Xs)].

evens([X|Xs]) := [X | evens(Xs)] :- X mod 2 =:= 0.
evens([Y|Ys]) := evens(Ys) :- Y mod 2 =\= 0.

% These guards overlap, so both answers remain.
bands([X|_]) := [low] :- X =< 1.
bands([X|_]) := [high] :- X >= 1.

sum(N, [X|Xs], Sum) := N =:= 0 ? Sum | sum(N - 1, Xs, Sum + X).

below([X|Xs], Limit, Sum) := below(Xs, Limit, Sum + X) :- X < Limit.
below([X|_], Limit, Sum) := Sum :- Limit =< X.

main :-
    write(sum(100000, doubles(from(1)), 0)), nl,
    write(below(evens(from(1)), 200000, 0)), nl,
    findall(Band, ^^([Band] = bands(from(1))), Bands), write(Bands), nl.
