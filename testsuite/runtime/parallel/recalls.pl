% For reports.test.
:- dynamic(input/1), dynamic(result/1).

input(8).

loop(Name) :- between(1, 200, N) &* ( input(Depth), spin(Depth) ), Fact =.. [Name, N], assertz(Fact), fail.
loop(_).

printing :- par_forall(between(1, 200, N), ( spin(8), format("~N~d~t~8|", [N]) )), nl.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
