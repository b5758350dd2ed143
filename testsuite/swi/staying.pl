% What another thread could not see rightly stays where it is.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

:- dynamic fact/1.

main :-
    case(attributed(_)), case(attributed_answer(_)), case(in_a_transaction(_)),
    forall(independence(A, B), ( indep(A, B) -> writeln(independent) ; writeln(dependent) )).

% The younger offer is taken only after the older has been looked at.
attributed(Where) :-
    freeze(X, writeln(woken)),
    ( X = 1, elsewhere(Where) ) &> Handle,
    once_taken(1) & true,
    Handle <& .

attributed_answer(Where) :- once_taken(1) & ( dif(X, 1), elsewhere(Where) ), X \= 1.

in_a_transaction(X) :- snapshot(( assertz(fact(inside)), sleep(0.02) & fact(X) )).

independence(a, f(b)).
independence(f(X, X), g(Y, Y)).
independence(f(X, _), [_, g(X)]).
independence(X, a) :- freeze(X, true).
