% Calls each predicate of row/4 with random arguments, and prints where it does what its row rules
% out. It runs on SWI-Prolog and on andrun; check_rows/1 takes the number of calls for each row.

check_rows(Calls) :-
    set_random(seed(1)),
    findall(Sample, sample(Sample), Samples),
    Pool =.. [pool|Samples],
    aggregate_all(count, ( row(Name, Signature, May, SingleIf),
                           check_row(Name, Signature, May, SingleIf, Calls, Pool)
                         ), Rows),
    format('~d rows checked~n', [Rows]).

% Fails if the system lacks the predicate.
check_row(Name, Signature, May, SingleIf, Calls, Pool) :-
    atom_chars(Signature, Letters),
    same_length(Letters, Arguments),
    Goal =.. [Name|Arguments],
    predicate_property(Goal, defined),
    (   between(1, Calls, _),
        maplist(pick(Pool, _Shared), Arguments),
        copy_term(Goal, Shown),
        allowed(SingleIf, Arguments, May, Allowed),
        fault(Goal, Letters, Arguments, Allowed, Fault)
    ->  format('~q in ~w: ~q~n', [Fault, Signature, Shown])
    ;   true
    ).

pick(Pool, Shared, Argument) :-
    functor(Pool, _, Size),
    Range is Size * 3 // 2,
    random_between(0, Range, Index),
    (   arg(Index, Pool, Sample)
    ->  copy_term(Sample, Argument)
    ;   Index =:= 0
    ->  Argument = [Shared]
    ;   true
    ).

sample(Term) :-
    member(Term, [ 0, 1, 2, 3, -1, 1.5, a, b, ab, '', '12', =, "ab", [], [], [a], [a, b], [b, a, b],
                   [1, 2], [2, 3], [97], [_], [X, X], [a|_], [f(_), _], [[a], [b]], [[_], _],
                   [a-1, b-2], [a-_, b-_], [_-_], f(a), f(_), g(X, X), 1+2, list, alpha,
                   to_lower(_), digit(_), list(_), t
                 ]).
sample(Tree) :-
    member(Make, [list_to_assoc, list_to_rbtree, list_to_heap]),
    member(Pairs, [[a-1], [a-1, b-2, c-3], [a-_, b-f(_)]]),
    catch(call(Make, Pairs, Tree), error(existence_error(_, _), _), fail).

allowed(SingleIf, Arguments, May, Allowed) :-
    (   SingleIf \== '',
        atomic_list_concat(Choices, '|', SingleIf),
        member(Choice, Choices),
        atom_codes(Choice, Condition),
        holds(Condition, Arguments)
    ->  subtract(May, [repeat, loop], Allowed)
    ;   Allowed = May
    ).

holds([], _).
holds([Code|Codes], Arguments) :-
    (   Code =:= 0'g
    ->  Codes = [Digit|Rest],
        argument(Digit, Arguments, Argument),
        ground(Argument)
    ;   Rest = Codes,
        argument(Code, Arguments, Argument),
        ( atomic(Argument) -> true ; is_list(Argument) )
    ),
    holds(Rest, Arguments).

argument(Digit, Arguments, Argument) :-
    Index is Digit - 0'0,
    nth1(Index, Arguments, Argument).

fault(Goal, Letters, Arguments, Allowed, Fault) :-
    having(Letters, Arguments, [-], Looked, Others),
    term_variables(Others, Bindable),
    term_variables(Bindable-Looked, All),
    append(Bindable, Untouched, All),
    nb_setval(answers, 0),
    Check = answer_fault(Goal, Letters, Arguments, Untouched-Others, Allowed, Fault0),
    catch(bounded(Check, Allowed, Outcome), _, Outcome = throw),
    (   Outcome == answer
    ->  Fault = Fault0,
        Fault \== none
    ;   ( Outcome \== fail ; nb_getval(answers, 0) )
    ->  \+ memberchk(Outcome, Allowed),
        Fault = Outcome
    ).

:- if(predicate_property(call_with_inference_limit(_, _, _), defined)).
% Everything is loaded first, so that the limit never cuts a load short.
:- maplist([Name]>>use_module(library(Name)),
           [ aggregate, apply, assoc, backcomp, error, heaps, lists, occurs, ordsets, pairs, random,
             rbtrees, strings, terms
           ]).
:- set_prolog_flag(autoload, false).

bounded(Goal, _, Outcome) :-
    (   call_with_inference_limit(Goal, 3000, Result)
    ->  ( Result == inference_limit_exceeded -> Outcome = loop ; Outcome = answer )
    ;   Outcome = fail
    ).
:- else.
% Nothing could stop a loop here, so only the calls that must end are made.
bounded(Goal, Allowed, Outcome) :-
    (   memberchk(loop, Allowed)
    ->  Outcome = loop
    ;   call(Goal)
    ->  Outcome = answer
    ;   Outcome = fail
    ).
:- endif.

% Succeeds at the first wrong answer, or with `none` at the third right one.
answer_fault(Goal, Letters, Arguments, Frame, Allowed, Fault) :-
    call(Goal),
    nb_getval(answers, Before),
    Count is Before + 1,
    nb_setval(answers, Count),
    (   Count > 1,
        \+ memberchk(repeat, Allowed)
    ->  Fault = repeat
    ;   broken(Letters, Arguments, Frame, Fault)
    ->  true
    ;   Count =:= 3,
        Fault = none
    ).

broken(Letters, Arguments, _, letter(Letter)) :-
    pairs_keys_values(Pairs, Letters, Arguments),
    member(Letter-Argument, Pairs),
    \+ fits(Letter, Argument).
broken(_, _, Untouched-Others, binds) :-
    term_variables(Others, Reached),
    term_variables(Reached-Untouched, All),
    append(Reached, Untouched, Expected),
    All \== Expected.
broken(Letters, Arguments, _, same) :-
    having(Letters, Arguments, [s, 'S'], [One, Other], _),
    \+ ( within(One, Other), within(Other, One) ).
broken(Letters, Arguments, _, part) :-
    having(Letters, Arguments, [p, 'P'], Parts, _),
    having(Letters, Arguments, [w], Wholes, _),
    \+ within(Parts, Wholes).

fits(g, Term) :- !, ground(Term).
fits(i, Term) :- !, integer(Term).
fits(n, Term) :- !, number(Term).
fits(a, Term) :- !, ( atom(Term) ; Term == [] ).
fits(t, Term) :- !, atomic(Term).
fits(l, Term) :- !, ground(Term), is_list(Term).
fits(Letter, Term) :- memberchk(Letter, ['L', 'S', 'P']), !, is_list(Term).
fits(_, _).

having([], [], _, [], []).
having([Letter|Letters], [Argument|Arguments], Wanted, With, Without) :-
    (   memberchk(Letter, Wanted)
    ->  With = [Argument|With1], Without = Without1
    ;   With = With1, Without = [Argument|Without1]
    ),
    having(Letters, Arguments, Wanted, With1, Without1).

within(Part, Whole) :-
    term_variables(Whole, Variables),
    term_variables(Variables-Part, All),
    All == Variables.
