% Lazy functions and predicates run only when their result is asked for.
:- module(_, _, [functional, lazy]).

:- lazy fun_eval nums_from/1, fiblist/0, tail/1, zip_with/3, noisy/1, map/2.
:- lazy ones/1.

nums_from(X) := [X | nums_from(X + 1)].

fiblist := [0, 1 | zip_with(+, Fibs, tail(Fibs))] :- Fibs = fiblist.
tail([_|Xs]) := Xs.
zip_with(P, [X|Xs], [Y|Ys]) := [P(X, Y) | zip_with(P, Xs, Ys)].
+(X, Y) := Z :- Z is X + Y.

map([], _) := [].
map([X|Xs], P) := [P(X) | map(Xs, P)].
square(X) := X * X.

ones([1|Ones]) :- ones(Ones).

noisy(X) := X :- write(ran(X)), nl.

take(0, _) := [].
take(N, [X|Xs]) := [X | take(N - 1, Xs)] :- N > 0.

main :-
    write(take(3, nums_from(7))), nl,
    write(take(10, fiblist)), nl,
    write(take(4, map(nums_from(1), square))), nl,
    write(take(2, ~ones)), nl,
    _ = noisy(never),
    Later = noisy([later]), write(first), nl, Later = [_],
    write(noisy(1) + 1), nl.
