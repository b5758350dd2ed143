% A clause for each kind of edge, box and verdict.
:- entry(fib(ground, var)).
:- entry(lopsided(ground, var)).
:- entry(shapes(any, any, var)).
:- entry(leaves(ground, var, var)).
:- entry(crossed(var, var)).
:- entry(total(ground, ground, var)).
:- entry(fibs(ground, var)).
:- entry(show(ground)).

fib(N, 1) :- N < 2, !.
fib(N, F) :-
    N1 is N - 1,
    N2 is N - 2,
    fib(N1, F1),
    fib(N2, F2),
    F is F1 + F2.

lopsided(N, Sum) :- fib(30, A), B is N + 1, Sum is A + B.

shapes(Xs, Ys, A-B) :- depth(Xs, A), depth(Ys, B).

depth(leaf, 0).
depth(node(Left, Right), s(A, B)) :- depth(Left, A), depth(Right, B).

leaves(leaf(X), [X|Rest], Rest).
leaves(node(Left, Right), List, Rest) :- leaves(Left, List, Middle), leaves(Right, Middle, Rest).

crossed(B, D) :- fib(20, A), after(A, B), fib(20, C), after(C, D).

after(X, Y) :- fib(20, Z), Y is X + Z.

total([], Sum, Sum).
total([N|Ns], Sum0, Sum) :- fib(N, F), Sum1 is Sum0 + F, total(Ns, Sum1, Sum).

fibs(Ns, Fs) :- maplist(fib, Ns, Fs).

show(N) :-
    (   N > 0
    ->  loud(N), loud(N)
    ;   write(none), nl
    ).

loud(N) :- fib(N, F), write(user_error, F).

unused(X) :- fib(X, _), fib(X, _).
