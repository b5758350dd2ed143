% No term that a program builds passes for a frozen variable.
main :-
    Terms = ['$frozen'(A, write(boo)), '[]'(B, write(boo))],
    freeze(_, true),
    A-B = 1-2,
    print(Terms), nl.
