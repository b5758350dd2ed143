% Imports are followed, with their operators, new names and reexports, and round a cycle. A module's
% own names mean its own predicates, and only those that are called are listed.
% run: outline $FILE
:- module(rooms, [floor/1]).
:- use_module(parts/shapes, except([perimeter/2 as outline, scale/3])).

floor(Area) :- area(3 by 4, Feet), si(Feet, Area), product(Area).
edge(Length) :- outline(3 by 4, Length), perimeter(3 by 4, Length).
qualified(Xs) :- shapes:scale(2, [1], Xs), rooms:product(Xs), lists:append(Xs, [], _), other:p(Xs).
closures(Xs) :- maplist(units:feet, [1], Xs), maplist(product, Xs).

product(_).
