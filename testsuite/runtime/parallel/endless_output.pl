% A goal that started early and never ends still prints.
% run: for goal in fork search; do ./until_printed $goal $FILE; done
fork :- spin(16) & report.
search :- member(X, [1, 2]) &* ( X =:= 1 -> spin(16), fail ; report ).

report :- write(printed), nl, flush_output, forever.

forever :- forever.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
