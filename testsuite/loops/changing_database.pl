% Work that reads the database is not run ahead of a rest that backtracking can come back to, nor
% the other way round: the caller changes the database between the answers.
% run: ./check $FILE --entry=main/0 --grain=0
:- dynamic(offset/1).

main :-
    forall(work_reads([3, 4], o, Ys), show(Ys)),
    forall(rest_reads([3, 4], [], Notes), show(Notes)).

offset(0).

show(Answer) :-
    write(Answer), nl,
    retract(offset(Old)), !, New is Old + 1000, assertz(offset(New)).

current(Offset) :- ( offset(Offset) -> true ; Offset = 0 ).

work_reads([], Ys, Ys).
work_reads([X|Xs], Old, Ys) :- shifted(X, Y), either_side(Old, Y, New), work_reads(Xs, New, Ys).

rest_reads([], Notes, Notes).
rest_reads([X|Xs], Old, Notes) :- near(X, N), noted(Old, N, New), rest_reads(Xs, New, Notes).

shifted(X, Y) :- current(Offset), steps(X, Offset, Y).
near(X, N) :- steps(X, Steps), ( N = Steps ; N is Steps + 1 ).
noted(Notes, N, [N-Offset|Notes]) :- ( Notes \== none, offset(Offset) -> true ; Offset = 0 ).

either_side(Old, Y, Y-Old).
either_side(Old, Y, Old-Y).

steps(N, Steps) :- steps(N, 0, Steps).

steps(N, Steps0, Steps) :-
    (   N =:= 1
    ->  Steps = Steps0
    ;   ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
        Steps1 is Steps0 + 1,
        steps(Next, Steps1, Steps)
    ).
