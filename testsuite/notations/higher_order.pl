% Predicates held in variables, closures and abstractions.
:- use_package([functional, hiord]).

map([], _) := [].
map([X|Xs], P) := [P(X) | map(Xs, P)].

take_while(P, [X|Xs]) := P(X) ? [X | take_while(P, Xs)] | [].

add(A, B) := A + B.
square(X) := X * X.
small(X) :- X < 3.

main :-
    write(map([1, 2, 3], square)), nl,
    write(map([1, 2, 3], add(10))), nl,
    write(take_while(small, [1, 2, 3, 1])), nl,
    P = square, P(4, Y), write([Y, ~P(5)]), nl,
    [[a, x], [a, y]] = map([[x], [y]], ++(Prefix)), write(Prefix), nl,
    Step = 100,
    write(map([1, 2], {''(X) := square(X) + Step})), nl,
    write(map([1, 2], {''(A, B) :- square(A, C), add(C, C, B)})), nl.
