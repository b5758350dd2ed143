% Prints "Arity Name" for each public predicate of andrun whose name is a string or the head of a
% clause in the files that are its arguments.

main :-
    current_prolog_flag(argv, Files),
    setof(Name, File^(member(File, Files), name_in(File, Name)), Names),
    forall(offered(Names, Name, Arity), format('~d ~w~n', [Arity, Name])).

name_in(File, Name) :-
    open(File, read, Stream),
    repeat,
    catch(read(Stream, Term), error(syntax_error(_), _), fail),
    (   Term == end_of_file
    ->  !,
        close(Stream),
        fail
    ;   name_of(Term, Name)
    ).

name_of(Term, Name) :-
    (   is_list(Term)
    ->  atom_codes(Name, Term)
    ;   Term = (Head :- _)
    ->  functor(Head, Name, _)
    ;   functor(Term, Name, _)
    ).

offered(Names, Name, Arity) :-
    member(Name, Names),
    \+ sub_atom(Name, 0, 1, _, $),
    between(0, 9, Arity),
    functor(Head, Name, Arity),
    predicate_property(Head, defined),
    \+ current_predicate(Name/Arity),
    \+ control_construct(Name/Arity).

% The analysis takes these apart before it looks anything up.
control_construct(Indicator) :-
    memberchk(Indicator,
              [(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, !/0, (:)/2, (&)/2, (&>)/2, (<&)/1,
               '&*'/2, '&!'/2, '&!>'/2, '<&!'/1]).
