% The error that is seen is the one that the sequential program meets first.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    case(leftmost), case(right_only), case(hidden_by_failure), case(second_answer(_)),
    case(at_the_join), case(overflow(_)), case(unbound_handle), case(no_handle).

leftmost :- ( once_taken(1), sleep(0.02), throw(left) ) & throw(right).

right_only :- once_taken(1) & throw(right(1.5, [_])).

hidden_by_failure :- ( once_taken(1), sleep(0.02), fail ) & throw(right).

second_answer(X) :- once_taken(1) & ( X = 1 ; throw(later) ).

at_the_join :- throw(held) &> Handle, once_taken(1), writeln(before_the_join), Handle <& .

% Speculation that runs out of memory is done again at the join.
overflow(Where) :-
    once_taken(1) & ( elsewhere(Where), ( Where == here -> true ; length(_, 10 000 000 000) ) ).

unbound_handle :- catch(_ <&, error(Formal, _), throw(Formal)).

no_handle :- catch(nonsense <&, error(Formal, _), throw(Formal)).
