% Compares annotated goals with their erasure.
:- module(comparing, [compare_all/1]).
:- use_module(library(ampersand)).

:- meta_predicate compare_all(1).

% Reports each goal of Cases that differs, and whether anything was handed over or left running.
compare_all(Module:Cases) :-
    forall(call(Module:Cases, Goal), compare_one(Module, Goal)),
    get_flag(ampersand_taken, Taken),
    ( Taken > 20 -> writeln(handed_over) ; writeln(stayed) ),
    get_flag(ampersand_tasks, Tasks),
    get_flag(ampersand_cores, Cores),
    writeln(left(Tasks, Cores)).

compare_one(Module, Goal) :-
    erased(Goal, Plain),
    term_variables(Goal, Variables),
    \+ \+ ( ampersand_offers:add_to_reserve(1000000), observe(Module:Plain, Variables, Seen),
            nb_setval(expected, Seen) ),
    nb_getval(expected, Expected),
    forall(( between(1, 3, _),
             ampersand_offers:restore_credit,
             set_flag(ampersand_chances, 0),
             observe(Module:Goal, Variables, Found),
             Found \=@= Expected ),
           ( print(differs(Goal, Expected, Found)), nl )),
    ( get_flag(ampersand_tasks, 0) -> true ; print(outlived(Goal)), nl ).

observe(Goal, Variables, Answers-Text) :-
    with_output_to(string(Text), findall(Answer, answer(Goal, Variables, Answer), Answers)).

answer(Goal, Variables, Answer) :-
    catch(( Goal, copy_term(Variables, Answer, _) ), Ball, formal(Ball, Answer)).

formal(Ball, thrown(Formal)) :- ( Ball = error(Formal, _) -> true ; Formal = Ball ).

erased(Term, Plain) :-
    (   \+ compound(Term)
    ->  Plain = Term
    ;   Term =.. [Name|Arguments],
        maplist(erased, Arguments, Erased),
        erased(Name, Erased, Plain)
    ).

erased(Name, [A, B], ( call(A), call(B) )) :- memberchk(Name, [&, &*]), !.
erased(Name, Arguments, Plain) :-
    ( atom_concat(par_, Bare, Name) -> true ; Bare = Name ),
    Plain =.. [Bare|Arguments].
