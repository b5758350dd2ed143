% run: andrun -g main $FILE && annotate --target=swi $FILE >/dev/null
peek(Cs), Cs --> [a].

main :-
    phrase(peek([x, y]), [a, b], Rest),
    write(Rest), nl,
    expand_term((p(Cs), Cs --> []), (_ :- _, Restore)),
    functor(Restore, Name, _),
    write(Name), nl.
