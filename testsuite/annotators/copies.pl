% With no entry, callers that are known to fit call a copy, and the others go through one test.
% A recursion never tests: it gets a copy of its own, whose other calls fall back at once.
% run: ./with_copies $FILE --no-loops

main :-
    mirrors([t(t(a, b), c), t(d, e)], Ground), print_one(Ground),
    print_one(t(t(X, X), y)).

print_one(Tree) :- mirror(Tree, Image), \+ \+ ( numbervars(Image, 0, _), print(Image), nl ).

mirrors([], []).
mirrors([Tree|Trees], [Image|Images]) :- mirror(Tree, Image), mirrors(Trees, Images).

%   The comment stays above the name that it describes.
mirror(Leaf, Leaf) :- \+ compound(Leaf), !.
mirror(t(Left, Right), t(NewRight, NewLeft)) :-
    !,
    mirror(Left, NewLeft),    % first
    mirror(Right, NewRight).
mirror(Other, Other).  % and this one beside its clause
