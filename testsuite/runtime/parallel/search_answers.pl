% Every kind of generator gives its answers in order, whoever runs the work.
% run: ./every_way $FILE
:- dynamic(stored/1).

main :-
    forall(between(1, 12, N), assertz(stored(N))),
    show(X, between(1, 40, X) &* multiple(7, X)),
    show(X, member(X, [3, 4, 6, 8, 9]) &* multiple(3, X)),
    show(X, fact(X) &* multiple(2, X)),
    show(X, stored(X) &* multiple(4, X)),
    show(X, ( X = 1 ; X = 2 ; between(3, 6, X) ) &* multiple(2, X)),
    show(X-Y, ( between(1, 4, X), between(X, 4, Y) ) &* ( S is X + Y, multiple(3, S) )),
    show(P, permutation([1, 2, 3, 4], P) &* ( P = [A, B|_], S is A + B, multiple(7, S) )),
    show(X, committed(1, X) &* multiple(3, X)),
    show(X, catch(between(1, 9, X), _, true) &* multiple(4, X)),
    show(Q, queens([1, 2, 3, 4, 5, 6], [], Q)),
    show(Y, between(1, 4, X) &* ( spin(8), Y is 10 ** (20 * X) // 10 ** (20 * X - 1) + 0.5 )),
    show(X, once(between(1, inf, X) &* multiple(23, X))),
    show(T, ( T = f(U, V), member(X, [1, 2, 3]) &* ( spin(8), X > 1, U = V ), U = same )),
    show(L, ( length(Vs, 3), member(X, [1, 2]) &* sorted_places(Vs, X, L) )),
    show(O, ( between(1, 6, _) &* younger_first(Pair), order_of(Pair, O) )),
    show(X, ( Loop = [_|Loop], between(1, 300, X) &* ( Loop = [X|_], multiple(100, X) ) )),
    show(I, ( length(Vs, 5), by_age(Vs, W) &* ( spin(8), W = here ), nth1(I, Vs, E), E == here )).

show(Template, Goal) :- findall(Template, Goal, Answers), print(Answers), nl.

multiple(Factor, X) :- spin(8), X mod Factor =:= 0.

fact(1). fact(2). fact(3). fact(4). fact(5). fact(6).

% Its cut goes back to a choice point that is older than the search.
committed(N, X) :- in_range(N), !, ( X = N ; M is N + 1, committed(M, X) ).

in_range(N) :- N < 10.
in_range(0).

queens([], Board, Board).
queens(Rows, Placed, Board) :-
    select(Row, Rows, Others) &* ( safe(Placed, Row, 1), queens(Others, [Row|Placed], Board) ).

safe([], _, _).
safe([Other|Placed], Row, Distance) :-
    abs(Row - Other) =\= Distance,
    Further is Distance + 1,
    safe(Placed, Row, Further).

younger_first(Pair) :- spin(8), functor(Both, f, 2), Both = f(Old, New), pair(New, Old, Pair).

pair(A, B, A-B).

order_of(A-B, Order) :- compare(Order, A, B).

sorted_places(Variables, X, Count) :- spin(8), sort(Variables, Sorted), length(Sorted, N), Count is N * X.

% Its answers depend on the order of unbound variables, so a taker's copies must keep that order.
by_age(Variables, Variable) :-
    reverse(Variables, Backwards),
    between(1, 5, N),
    msort(Backwards, Sorted),
    nth1(N, Sorted, Variable).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
