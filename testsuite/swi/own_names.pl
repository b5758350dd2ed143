% A program keeps its own predicates, though the library exports or uses their names.
% run: AMPERSAND_STRESS=1 ./swi $FILE
:- use_module(library(ampersand)).

main :-
    left &* right,
    par_maplist(a, b, c),
    numlist(1, 200, Numbers),
    par_include([N]>>( N mod 70 =:= 0 ), Numbers, Multiples),
    writeln(Multiples),
    ( par_forall(between(1, 200, N), N > 0) -> writeln(all) ; true ),
    ( between(1, 20, _), ( true & true ), fail ; true ).

Left &* Right :- writeln(mine(Left, Right)).

par_maplist(A, B, C) :- writeln(mine(A, B, C)).

forall(_, _) :- throw(own_forall).
ignore(_) :- throw(own_ignore).
statistics(_, _) :- throw(own_statistics).
