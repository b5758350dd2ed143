% A function declared with funct has one value at most.
:- use_package(fsyntax).

:- funct kind/1, any_of/1, coin/0.

kind(0) := zero.
kind(_) := other.

any_of(List) := ~member(~, List).

coin := heads | tails.

main :-
    findall(K, kind(0, K), Kinds), write(Kinds), nl,
    ( kind(0, other) -> write(misled) ; write(steadfast) ), nl,
    findall(X, any_of([a, b], X), Members), write(Members), nl,
    findall(C, coin(C), Sides), write(Sides), nl.
