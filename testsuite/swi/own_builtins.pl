% The library does not call the program's own versions of SWI-Prolog's predicates.
% run: ./swi $FILE
:- use_module(eager).
:- use_module(library(ampersand)).

forall(_, _) :- throw(own(forall)).
ignore(_) :- throw(own(ignore)).
statistics(_, _) :- throw(own(statistics)).
member(_, _) :- throw(own(member)).
flag(_, _, _) :- throw(own(flag)).
random_property(_) :- throw(own(random_property)).

main :-
    findall(N, ( between(1, 200, N) &* N mod 40 =:= 0 ), Found),
    par_maplist(succ, Found, Next) & par_forall(between(1, 50, M), M > 0),
    writeln(Next).
