% An application in a goal argument runs outside it, unless under ^^. Control keeps its own.
:- use_package(functional).

f(X) := X * 10.
noisy(X) := X :- write(ran(X)), nl.

d(1).
d(2).

main :-
    findall(X, (d(Y), ^^(X = f(Y) + 1)), Inner), write(Inner), nl,
    findall(X, ^^(d(Y), X = f(Y) + 1), Whole), write(Whole), nl,
    findall(X, (d(_), X = noisy(outer)), Outer), write(Outer), nl,
    setof(X, Y^(d(Y), X is Y + 1), Set), write(Set), nl,
    ( fail, write(noisy(never)) ; \+ noisy(negated) = other ),
    write(^f(f(1))), nl.
