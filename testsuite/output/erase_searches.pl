% &* becomes a comma, a cut in an operand stays local, and a par_ form loses its prefix.
% run: annotate --erase $FILE | tail -n +4

squares(Ys) :- findall(Y, between(1, 9, X) &* Y is X * X, Ys).

first(X) :-
    between(1, inf, X) &*   % endless
    (square(X, Y),
     Y > 50),
    !.

local(X, Y) :- member(X, [a, b]) &* (member(Y, [c, d]), !).

forms(Xs, Ys) :-
    par_forall(member(X, Xs), integer(X)),
    par_maplist(square, Xs, Ys) & 'par_include'(integer, Xs, _),
    lists:par_convlist(square, Xs, _).

closures(Rows, Squares) :-
    maplist(par_maplist(square), Rows, Squares),
    par_include([Row]>>(\+ par_maplist(integer, Row)), Rows, _),
    call(par_exclude(var), Rows, _).

squared(Ys) --> par_maplist(square), { par_maplist(square, [1], Ys) }.

data(par_maplist(a, b)).
data(Xs) :- maplist(=(par_forall(a, b)), Xs).
