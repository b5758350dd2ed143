% Text that can be parsed into a call of freeze/2 counts as one.
main :-
    atom_codes(Text, "X-freeze(X, fail)"),
    term_to_atom(X-Goal, Text),
    maplist(call, [Goal]),
    ( X = 1 -> write(bound) ; write(refused) ),
    nl.
