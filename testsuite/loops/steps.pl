% A step that prints is read in line, and a variable that is surely a list is no unseen goal.
% run: for way in --entry=main/0 --target=iso --target=swi; do ./check $FILE $way || exit; done

main :-
    numlist(25, 32, Xs),
    maplist(report, Xs),
    ( catch(announce([27, 1, 3, 7, 9]), Ball, (print(Ball), nl)) -> true ; write(failed), nl ),
    ( announce([27, 9, 3]) -> true ; write(failed), nl ),
    lines(Xs, Lines),
    forall(member(Line, Lines), format("~s~n", [Line])),
    called([1, 2, 3], Outputs),
    print(Outputs), nl.

report(X) :- steps(X, Steps), format("~d takes ~d~n", [X, Steps]).

announce([]).
announce([X|Xs]) :- announce_one(X), announce(Xs).

announce_one(1) :- !, write(nothing), nl.
announce_one(X) :-
    write(X), write(' '),
    steps(X, Steps),
    Steps =\= 19,
    ( Steps =:= 16 -> throw(sixteen) ; write(Steps), nl ).

lines([], []).
lines([X|Xs], [Line|Lines]) :- phrase(line(X), Line), lines(Xs, Lines).

line(X) -->
    { steps(X, Steps), number_codes(Steps, Digits), format(codes(Label), "~d: ", [X]) },
    Label,
    Digits.

% Here the variable is a list in only one branch, so it may have effects.
called([], []).
called([X|Xs], [Line|Lines]) :- phrase(either(X), Line), called(Xs, Lines).

either(X) --> { steps(X, Steps), ( X > 2 -> number_codes(Steps, Body) ; Body = noisy ) }, Body.

noisy --> { write(noise), nl }.

steps(1, 0) :- !.
steps(N, Steps) :-
    ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
    steps(Next, Steps0),
    Steps is Steps0 + 1.
