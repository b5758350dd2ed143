% A goal that was handed over runs again at its join if what it read has changed.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

:- dynamic fact/1.

main :-
    case(unchanged(_, _)), case(retracted(_)), case(endless_until_asserted), case(shared(_)),
    case(frozen), case(assigned(_)), case(part_of_its_input(_)), case(new_term(_, _)),
    case(tabled_late(_, _)).

% Calls Change when Goal has been handed over and has had time to start.
around(Goal, Change) :- Goal &> Handle, once_taken(1) & true, sleep(0.02), Change, Handle <& .

unchanged(X, Where) :- assertz(fact(old)), around(( fact(X), elsewhere(Where) ), true).

retracted(X) :- around(fact(X), ( retract(fact(old)), assertz(fact(new)) )).

endless_until_asserted :- around(( fact(go) -> true ; forever ), assertz(fact(go))).

shared(X) :- around(( var(X) -> X = second ; true ), X = first).

frozen :- around(( X = 1, writeln(after) ), freeze(X, writeln(woken))).

assigned(X) :- duplicate_term(box(old), Box), around(arg(1, Box, X), setarg(1, Box, new)).

part_of_its_input(Box) :-
    duplicate_term(box(old), Box),
    around(Answer = wrapped(Box), true),
    arg(1, Answer, Part),
    setarg(1, Part, new).

tabled_late(X, Where) :-
    table(memo/1),
    forall(memo(_), true),
    assertz(fact(after_the_table)),
    around(( aggregate_all(count, memo(_), X), elsewhere(Where) ), true).

memo(X) :- fact(X).

new_term(Term, Where) :- around(( numlist(1, 2, Term), elsewhere(Where) ), true).
