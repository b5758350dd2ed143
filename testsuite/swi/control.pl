% Compiled or called, the operators are opaque to cuts and leave no choice point of their own.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    case(cut_left(_)), case(cut_right(_)), case(variable_goal(_)), case(called(_, _)),
    forall(member(Goal, [untaken, taken, crossed]), case(deterministic(Goal, _))),
    case(not_a_goal(_)).

cut_left(X) :- ( member(X, [1, 2]), ! ) & true.
cut_left(next_clause).

cut_right(X) :- member(X, [1, 2]) & !.

variable_goal(X) :- Goal = member(X, [1, 2]), Goal & true.

called(X, Y) :- Goal = ( member(X, [1, 2]) & member(Y, [a, b]) ), call(Goal).

deterministic(Goal, Flag) :-
    call_cleanup(Goal, Ended = true),
    ( Ended == true -> Flag = yes ; Flag = no ).

untaken :- true & true & true.
taken :- once_taken(1) & true.
crossed :- true &> First, true &> Second, once_taken(2), First <&, Second <& .

not_a_goal(Formal) :- catch(true & 1, error(Formal, _), true).
