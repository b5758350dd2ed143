:- module(ampersand_expansion, []).
:- set_module(base(system)).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module(names).
:- use_module(offers, []).
:- use_module(searches, []).

/** <module> Compiling the operators in line

An annotation that is refused should cost one test, and build no term. So

    p(X) &* ( q(X, Y), Y > 0 )

is compiled as follows. The new predicate lets an open search run its work as compiled code.

    (   may_fork
    ->  search(p(X), '__aux_search_...'(X, Y))
    ;   p(X), q(X, Y), Y > 0
    )

Every worker runs the whole generator, so `(A, B) &* C` is compiled as `A &* (B &* C)`.
*/

:- op(950, xfy, [&, &*]).

annotation(_ & _).
annotation('&!'(_, _)).
annotation(_ &* _).
annotation(par_forall(_, _)).

compiled(Left & Right, Module, Code) :-
    opaque(Left, First),
    opaque(Right, Second),
    Code = ( (   ampersand_offers:may_fork
             ->  ampersand_offers:offer(Module:Right, Handle)
             ;   Handle = none
             ),
             First,
             (   Handle == none
             ->  Second
             ;   ampersand_offers:join(Handle)
             ) ).
compiled('&!'(Left, Right), Module, Code) :-
    compiled(Left & Right, Module, Code).
compiled(Generator &* Work, Module, Code) :-
    subsumes_term((_, _), Generator),
    in_line(Generator),
    !,
    Generator = (Outer, Inner),
    compiled(Inner &* Work, Module, Nested),
    compiled(Outer &* Nested, Module, Code).
compiled(Generator &* Work, Module, Code) :-
    opaque(Generator, First),
    opaque(Work, Second),
    one_call(First, Module, Items),
    one_call(Second, Module, Each),
    (   ends_in_failure(Work)
    ->  Search = search_once(Module:Items, Module:Each)
    ;   Search = search(Module:Items, Module:Each)
    ),
    Code = (   ampersand_offers:may_fork
           ->  ampersand_searches:Search
           ;   First,
               Second
           ).
compiled(par_forall(Generator, Test), Module, \+ Code) :-
    opaque(Test, Opaque),
    compiled(Generator &* \+ Opaque, Module, (MayFork -> Home:Search ; Plain)),
    Search =.. [_|Arguments],
    Once =.. [search_once|Arguments],
    Code = (MayFork -> Home:Once ; Plain).

ends_in_failure(Goal) :-
    nonvar(Goal),
    (   Goal = (_, Last)
    ->  ends_in_failure(Last)
    ;   memberchk(Goal, [fail, false])
    ).

opaque(Goal, Opaque) :-
    (   in_line(Goal)
    ->  Opaque = Goal
    ;   Opaque = call(Goal)
    ).

%   Goal means the same in a clause as under call/1: it has no cut, and no part is a non-goal.
in_line(Goal) :-
    callable(Goal),
    Goal \== !,
    forall(control_part(Goal, Part), in_line(Part)).

control_part(Goal, Part) :-
    compound(Goal),
    compound_name_arity(Goal, Name, 2),
    memberchk(Name, [',', ;, '|', ->, *->, :]),
    arg(_, Goal, Part).

%   Call means Goal, and has all of its variables, which bagof/3 may be grouping by.
one_call(Goal, Module, Call) :-
    (   worth_compiling(Goal),
        prolog_load_context(source, _),
        copy_term_nat(Goal, Body),
        term_variables(Body, Parameters),
        length(Parameters, Arity),
        Arity < 256
    ->  variant_sha1(Body, Hash),
        atom_concat('__aux_search_', Hash, Name),
        Head =.. [Name|Parameters],
        define(Module, Head, Body),
        term_variables(Goal, Arguments),
        Call =.. [Name|Arguments]
    ;   Call = Goal
    ).

worth_compiling(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Name, _),
    memberchk(Name, [',', ;, '|', ->, *->, \+, &, &*, is, <, >, =<, >=, =:=, =\=]).

define(Module, Head, Body) :-
    (   '$c_current_predicate'(_, Module:Head),
        '$get_predicate_attribute'(Module:Head, number_of_clauses, 1)
    ->  true
    ;   expand_goal(Body, Expanded),
        compile_aux_clauses([(Head :- Expanded)])
    ).

%   The code repeats the variables of Goal, and the compiler would warn of those that have names.
forget_names(Goal) :-
    (   nb_current('$variable_names', Bindings),
        is_list(Bindings)
    ->  term_variables(Goal, Variables),
        exclude(names_one_of(Variables), Bindings, Others),
        b_setval('$variable_names', Others)
    ;   true
    ).

names_one_of(Variables, _ = Named) :-
    member(Variable, Variables),
    Variable == Named.

%   Only the first argument of an annotation can be a goal.
qualified(Goal, Module, ampersand:Qualified) :-
    (   predicate_property(ampersand:Goal, meta_predicate(_))
    ->  Goal =.. [Name, Closure|Arguments],
        Qualified =.. [Name, Module:Closure|Arguments]
    ;   Qualified = Goal
    ).

:- multifile system:goal_expansion/2.

system:goal_expansion(Goal, Code) :-
    annotation(Goal),
    \+ current_prolog_flag(xref, true),
    prolog_load_context(module, Module),
    means_ours(Module, Goal),
    once(compiled(Goal, Module, Code)),
    forget_names(Goal).
system:goal_expansion(Goal, Code) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    \+ \+ borrowed(_, _, Name/Arity),
    \+ annotation(Goal),
    prolog_load_context(module, Module),
    is_borrowed(Module, Goal),
    qualified(Goal, Module, Code).
