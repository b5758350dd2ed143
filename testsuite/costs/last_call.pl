% Nothing is joined after a loop's recursive call, even if it could be. A perpetual process is not
% published at all.
% run: ./schedules $FILE 'uudg udg' --assume-total

:- entry case_printing(ground, var).
:- entry case_pure(ground, var).
:- entry case_server(int).
:- perpetual case_server/1.

case_printing([], []).
case_printing([N|Ns], [R|Rs]) :- write(N), work(N, R), case_printing(Ns, Rs).

case_pure([], []).
case_pure([_|Ns], [R|Rs]) :- work(12, R), case_pure(Ns, Rs).

case_server(N) :- work(N, _), M is N + 1, case_server(M).

work(N, R) :- ( N =:= 0 -> R = 1 ; M is N - 1, work(M, A), work(M, B), R is A + B ).
