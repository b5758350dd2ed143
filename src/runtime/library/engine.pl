% Control, and the database.
%
% The compiler puts the goals of the first part in line. Each clause there looks like a loop, and is
% what call/N finds when such a goal is called by name.

true.
otherwise.
fail :- fail.
false :- fail.

X = Y :- X = Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X \= Y :- \+ X = Y.

X is Y :- X is Y.
X < Y :- X < Y.
X =< Y :- X =< Y.
X > Y :- X > Y.
X >= Y :- X >= Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.

var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).

\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.
once(Goal) :- once(Goal).
ignore(Goal) :- ignore(Goal).
forall(Condition, Action) :- forall(Condition, Action).
findall(Template, Goal, Answers) :- findall(Template, Goal, Answers).
findall(Template, Goal, Answers, Tail) :- findall(Template, Goal, Answers, Tail).

&(Left, Right) :- &(Left, Right).
'&!'(Left, Right) :- &(Left, Right).
&*(Generator, Work) :- &*(Generator, Work).

% There is one module.
Module:Goal :-
    (   atom(Module)
    ->  call(Goal)
    ;   '$engine_refuse'(atom, Module, (:)/2)
    ).

_ ^ Goal :- call(Goal).

garbage_collect :-
    '$request_collection',
    '$collection_point'.

'$collection_point'.

'$engine_refuse'(Type, Culprit, Indicator) :-
    (   var(Culprit)
    ->  throw(error(instantiation_error, context(Indicator, _)))
    ;   throw(error(type_error(Type, Culprit), context(Indicator, _)))
    ).

% A fork and a join that are not a pair in one conjunction: the handle holds the goal.

&>(Goal, Handle) :-
    (   var(Handle)
    ->  Handle = '$handle'(Goal, _)
    ;   throw(error(uninstantiation_error(Handle), context((&>)/2, _)))
    ).

<&(Handle) :-
    (   nonvar(Handle),
        Handle = '$handle'(Goal, Joined)
    ->  '$join_once'(Goal, Joined)
    ;   '$engine_refuse'(handle, Handle, (<&)/1)
    ).

'$join_once'(Goal, Joined) :-
    (   var(Joined)
    ->  Joined = true,
        call(Goal)
    ;   throw(error(permission_error(join, joined_goal, Goal), context((<&)/1, _)))
    ).

'&!>'(Goal, Handle) :- &>(Goal, Handle).
'<&!'(Handle) :- <&(Handle).

% What an annotated file calls where another file has defined `&*` or indep/2.
'$library_search'(Generator, Work) :- &*(Generator, Work).
'$library_indep'(A, B) :- indep(A, B).

% Exceptions. The machine knows the choice points of '$catch'/4 and '$cleanup'/2, and reads their
% first arguments.

catch(Goal, Catcher, Recovery) :-
    '$catch'(_, Goal, Catcher, Recovery).

'$catch'(HasExited, Goal, _, _) :-
    call(Goal),
    '$exit_goal'(HasExited).
'$catch'(_, _, Catcher, Recovery) :-
    '$caught'(Ball),
    (   Ball = Catcher
    ->  call(Recovery)
    ;   throw(Ball)
    ).

call_cleanup(Goal, Cleanup) :-
    setup_call_cleanup(true, Goal, Cleanup).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    (   callable(Cleanup)
    ->  '$cleanup'(Cleanup, Goal)
    ;   '$engine_refuse'(callable, Cleanup, setup_call_cleanup/3)
    ).

'$cleanup'(Cleanup, Goal) :-
    '$arm_cleanup',
    call(Goal),
    '$exit_goal'(LeftChoices),
    (   var(LeftChoices)
    ->  '$disarm_cleanup',
        ignore(Cleanup)
    ;   true
    ).
'$cleanup'(Cleanup, _) :-
    '$disarm_cleanup',
    (   '$caught'(Ball)
    ->  catch(ignore(Cleanup), _, true),
        throw(Ball)
    ;   ignore(Cleanup),
        fail
    ).

'$clean_up'([]).
'$clean_up'([Cleanup|Cleanups]) :-
    ignore(Cleanup),
    '$clean_up'(Cleanups).

% Frozen goals. Those on one variable are a tree of '$both'/2.

freeze(Variable, Goal) :-
    (   var(Variable)
    ->  '$freeze'(Variable, Goal)
    ;   call(Goal)
    ).

'$both'(Earlier, Later) :-
    call(Earlier),
    call(Later).

'$wake'(Value, Goals, Others) :-
    (   Others == []
    ->  freeze(Value, Goals)
    ;   freeze(Value, Goals),
        call(Others)
    ).

frozen(Variable, Goal) :-
    (   '$frozen_goals'(Variable, Goals)
    ->  '$as_freezes'(Goals, Variable, Goal)
    ;   Goal = true
    ).

'$as_freezes'(Goals, Variable, Freezes) :-
    (   nonvar(Goals),
        Goals = '$both'(Earlier, Later)
    ->  Freezes = (EarlierFreezes, LaterFreezes),
        '$as_freezes'(Earlier, Variable, EarlierFreezes),
        '$as_freezes'(Later, Variable, LaterFreezes)
    ;   Freezes = freeze(Variable, Goals)
    ).

% The database.

'$unqualified'(Term, Plain) :-
    (   nonvar(Term),
        Term = Module:Inner,
        atom(Module)
    ->  '$unqualified'(Inner, Plain)
    ;   Plain = Term
    ).

% '$head_kind'(+Term, -Head, -Kind, +Caller)
'$head_kind'(Term, Head, Kind, Caller) :-
    '$unqualified'(Term, Head),
    (   \+ callable(Head)
    ->  '$engine_refuse'(callable, Head, Caller)
    ;   '$predicate_property'(Head, Found, _)
    ->  Kind = Found
    ;   Kind = undefined
    ).

'$deny'(Action, Type, Head, Caller) :-
    functor(Head, Name, Arity),
    throw(error(permission_error(Action, Type, Name/Arity), context(Caller, _))).

clause(Term, Body) :-
    '$head_kind'(Term, Head, Kind, clause/2),
    (   nonvar(Body),
        \+ callable(Body)
    ->  '$engine_refuse'(callable, Body, clause/2)
    ;   '$clause'(Kind, Head, Body)
    ).

'$clause'((dynamic), Head, Body) :-
    '$dynamic_clause'(Head, Body).
'$clause'(static, Head, Body) :-
    '$predicate_property'(Head, _, Count),
    between(1, Count, Index),
    '$static_clause'(Head, Index, (Head :- Body)).
'$clause'(library, Head, _) :-
    '$deny'(access, private_procedure, Head, clause/2).
'$clause'(built_in, Head, _) :-
    '$deny'(access, private_procedure, Head, clause/2).

retract(Term) :-
    '$unqualified'(Term, Clause),
    (   nonvar(Clause),
        Clause = (Qualified :- Body)
    ->  true
    ;   Qualified = Clause,
        Body = true
    ),
    '$head_kind'(Qualified, Head, Kind, retract/1),
    (   Kind == (dynamic)
    ->  '$retract'(Head, Body)
    ;   Kind \== undefined,
        '$deny'(modify, static_procedure, Head, retract/1)
    ).

retractall(Term) :-
    '$head_kind'(Term, Head, Kind, retractall/1),
    (   Kind == (dynamic)
    ->  \+ ( '$retract'(Head, _), fail )
    ;   '$make_dynamic'(Head)
    ).

abolish(Indicator) :-
    '$indicator_head'(Indicator, Head, abolish/1),
    '$abolish'(Head).

dynamic(Indicators) :-
    (   var(Indicators)
    ->  '$engine_refuse'(predicate_indicator, Indicators, (dynamic)/1)
    ;   '$dynamic'(Indicators)
    ).

'$dynamic'([]) :- !.
'$dynamic'([First|Rest]) :- !,
    dynamic(First),
    dynamic(Rest).
'$dynamic'((First, Rest)) :- !,
    dynamic(First),
    dynamic(Rest).
'$dynamic'(as(Indicators, _)) :- !,
    dynamic(Indicators).
'$dynamic'(_:Indicators) :- !,
    dynamic(Indicators).
'$dynamic'(Indicator) :-
    '$indicator_head'(Indicator, Head, (dynamic)/1),
    '$make_dynamic'(Head).

% '$indicator_head'(+Indicator, -Head, +Caller)
'$indicator_head'(Term, Head, Caller) :-
    '$unqualified'(Term, Indicator),
    (   var(Indicator)
    ->  '$engine_refuse'(predicate_indicator, Indicator, Caller)
    ;   Indicator = Name/Arity
    ->  '$general_head'(Name, Arity, 0, Head, Caller)
    ;   Indicator = Name//Arity
    ->  '$general_head'(Name, Arity, 2, Head, Caller)
    ;   '$engine_refuse'(predicate_indicator, Indicator, Caller)
    ).

'$general_head'(Qualified, Arity, Extra, Head, Caller) :-
    '$unqualified'(Qualified, Name),
    (   ( var(Name) ; var(Arity) )
    ->  throw(error(instantiation_error, context(Caller, _)))
    ;   \+ atom(Name)
    ->  '$engine_refuse'(atom, Name, Caller)
    ;   \+ integer(Arity)
    ->  '$engine_refuse'(integer, Arity, Caller)
    ;   Arity < 0
    ->  throw(error(domain_error(not_less_than_zero, Arity), context(Caller, _)))
    ;   Total is Arity + Extra,
        functor(Head, Name, Total)
    ).

current_predicate(Term) :-
    '$unqualified'(Term, Indicator),
    (   '$is_indicator_pattern'(Indicator, Name, Arity)
    ->  '$current_predicate'(Name, Arity),
        functor(Head, Name, Arity),
        '$predicate_property'(Head, Kind, _),
        ( Kind == static -> true ; Kind == (dynamic) )
    ;   '$engine_refuse'(predicate_indicator, Indicator, current_predicate/1)
    ).

'$is_indicator_pattern'(Qualified/Arity, Name, Arity) :-
    '$unqualified'(Qualified, Name),
    ( var(Name) -> true ; atom(Name) ),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).

'$current_predicate'(Name, Arity) :-
    (   atom(Name),
        integer(Arity)
    ->  true
    ;   '$program_predicates'(Indicators),
        member(Name/Arity, Indicators)
    ).
