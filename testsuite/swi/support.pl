% Lets a test say when a hand-over must have happened, whatever the load on the machine.
:- module(support, [once_taken/1, elsewhere/1, case/1, forever/0, no_tasks_left/0]).
:- use_module(library(ampersand)).

:- meta_predicate case(0).

% Prints the answers of Goal and how it ended, and complains of any task that outlives it.
case(Goal) :-
    strip_module(Goal, _, Plain),
    functor(Plain, Name, _),
    get_flag(ampersand_taken, Taken),
    nb_setval(taken_before, Taken),
    catch(forall(Goal, show(Plain)), Ball, show(Name:thrown(Ball))),
    no_tasks_left,
    show(Name:done).

show(Term) :-
    \+ \+ ( copy_term(Term, Copy, _), numbervars(Copy, 0, _), print(Copy), nl ).

% Waits until Count goals have been handed over in this case.
once_taken(Count) :-
    nb_getval(taken_before, Before),
    (   between(1, 10000, _),
        sleep(0.002),
        get_flag(ampersand_taken, Taken),
        Taken >= Before + Count
    ->  true
    ;   throw(never_taken)
    ).

elsewhere(Where) :-
    ( thread_self(main) -> Where = here ; Where = elsewhere ).

forever :- forever.

no_tasks_left :-
    get_flag(ampersand_tasks, Left),
    get_flag(ampersand_cores, Cores),
    ( Left-Cores == 0-0 -> true ; show(left_behind(Left, Cores)) ).
