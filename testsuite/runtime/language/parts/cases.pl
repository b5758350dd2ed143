% Runs a table of cases, prints each that does not hold, and then counts them.
%
%     holds(Goal)                    it succeeds
%     fails(Goal)
%     gives(Template, Goal, List)    these are all of its answers, in order
%     value(Expression, Number)
%     raises(Goal, Formal)           it throws error(Formal, _)
%     prints(Goal, Atom)

:- discontiguous([holds/1, fails/1, gives/3, value/2, raises/2, prints/2]).

main :-
    findall(Case, case(Case, _, _, _), Cases),
    forall(case(Case, Goal, Found, Expected), check(Case, Goal, Found, Expected)),
    length(Cases, Count),
    format('~d cases~n', [Count]).

case(Goal, Goal, true, true) :-
    holds(Goal).
case(Goal, \+ Goal, true, true) :-
    fails(Goal).
case(Goal, findall(Template, Goal, Found), Found, Expected) :-
    gives(Template, Goal, Expected).
case(Expression, Found is Expression, Found, Expected) :-
    value(Expression, Expected).
case(Goal, catch((Goal, Found = no_error), error(Found, _), true), Found, Expected) :-
    raises(Goal, Expected).
case(Goal, with_output_to(atom(Found), Goal), Found, Expected) :-
    prints(Goal, Expected).

check(Case, Goal, Found, Expected) :-
    copy_term(Case, Shown),
    (   catch(Goal, Ball, (format('~q: threw ~q~n', [Shown, Ball]), Found = Expected))
    ->  (   subsumes_term(Expected, Found)
        ->  true
        ;   format('~q: expected ~q, found ~q~n', [Shown, Expected, Found])
        )
    ;   format('~q: the wrong outcome~n', [Shown])
    ).

% It succeeds and leaves no choice.
det(Goal) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  true
    ;   throw(left_a_choice)
    ).
