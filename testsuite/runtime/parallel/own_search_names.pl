% A program with its own use for the names of searches reads, runs and prints as it always did.
main :-
    &*(2, 3), par_maplist(X, Y), print([X, Y, &*(a, b), &*, - &*, f(&*)]), nl,
    ( current_op(_, _, &*) -> write(operator) ; write(atom) ), nl.

&*(A, B) :- Product is A * B, print(Product), nl.

par_maplist(my, own).
