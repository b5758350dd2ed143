% run: ./show $FILE --target=swi
rings(Items, Rings) :- setof(Ring, (order(Items, Ring), rises(Ring)), Rings).

order([], []).
order(Work, [Item|Rest]) :- select(Item, Work, Others), order(Others, Rest).

rises([_]).
rises([A, B|Rest]) :- B > A - 2, rises([B|Rest]).
