% A goal that is run again for its later answers does not fork, or a recursion that leaves choice
% points would be run again at every level.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :- case(forks(_, _, _)).

forks(Answer, Inside, After) :-
    once_taken(1) & ( member(Answer, [1, 2]), forking(Inside) ),
    forking(After).

forking(May) :- ( ampersand:may_fork -> May = yes ; May = no ).
