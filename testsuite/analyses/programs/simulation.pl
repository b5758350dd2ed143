% Moves bodies that attract each other along a line.
main :-
    run(2, [body(0.0, 0.0), body(4.0, 0.0), body(9.0, -1.0)], Bodies),
    each(position, Bodies, Positions),
    write(Positions), nl.

run(0, Bodies, Bodies) :- !.
run(Steps, Bodies0, Bodies) :-
    step(Bodies0, Bodies0, Bodies1),
    Left is Steps - 1,
    run(Left, Bodies1, Bodies).

step([], _, []).
step([Body|Bodies], All, [Moved|Rest]) :- move(Body, All, Moved), step(Bodies, All, Rest).

move(body(X, V), All, body(X1, V1)) :-
    exclude([body(Y, _)]>>(Y =:= X), All, Others),
    foldl({X}/[body(Y, _), F0, F]>>(F is F0 + sign(Y - X)), Others, 0, Force),
    V1 is V + Force,
    X1 is X + V1.

each(Goal, Xs, Ys) :- maplist(Goal, Xs, Ys).

position(body(X, _), X).
