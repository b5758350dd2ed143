% A parallel loop keeps the workers as busy as a recursion that forks, in a second run too.
% run: ../loops/check $FILE --entry=main/0 && annotate --entry=main/0 $FILE | sed -n '/^main/,/nl\.$/p'

main :-
    numlist(1, 300, Xs),
    ( between(1, 9, _), all_lines(Xs, _), fail ; true ),
    all_lines(Xs, Ys),
    last(Ys, Last), write(Last), nl.

all_lines([], []).
all_lines([X|Xs], [Y|Ys]) :- line(X, Y), all_lines(Xs, Ys).

line(0, 1) :- !.
line(N, R) :- M is N - 1, line(M, R0), R is R0 + 1.
