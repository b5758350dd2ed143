:- module(ampersand_hazards,
          [ under_limit/0,
            random_state/1,             % -State
            note_private_state/0,
            used_private_state/0,
            database_stamp/2,           % :Goal, -Stamp
            stamp_holds/1,              % +Stamp
            changeable/1,               % :Goal
            changeable_between_answers/2 % +Job, -Part
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [member/2]).
:- use_module(effects).

/** <module> What the rest of the program can do to a goal that started early

A goal may be pure in its own file and still be unfit for another thread, because of its caller or
its data:

    call_with_inference_limit(Goal, ...)        would not count the other thread's inferences
    X is Expression                             may draw from the other thread's random numbers
    table(p/1), Goal                            would fill the other thread's tables
    Goal, assertz(Fact), fail                   changes what the later answers of Goal read
    Goal, setarg(1, Answer, New)                would change a copy

These tests find such cases, and the goal then runs in its turn.
*/

:- meta_predicate
    database_stamp(0, -),
    changeable(0).

most_frames(200).       % callers that answers_change_nothing/0 looks at

%!  under_limit is semidet.
%
%   A caller limits the depth or the inferences. Takes time in proportion to the depth.

under_limit :-
    prolog_current_frame(Frame),
    member(Limit, [call_with_depth_limit(_, _, _), call_with_inference_limit(_, _, _)]),
    prolog_frame_attribute(Frame, parent_goal, system:Limit),
    !.

%!  random_state(-State) is det.

random_state(State) :-
    (   random_property(state(Known))
    ->  State = Known
    ;   State = unknown
    ).

%!  note_private_state is det.
%!  used_private_state is semidet.
%
%   The second succeeds if this thread has drawn a random number or filled a table since the first.
%   The tables of an earlier task must go, or a goal could read them unnoticed.

note_private_state :-
    (   statistics(table_space_used, 0)
    ->  true
    ;   abolish_private_tables
    ),
    private_state(State),
    nb_setval('$ampersand_private', State).

used_private_state :-
    \+ ( nb_getval('$ampersand_private', State), private_state(State) ).

private_state(Random-Tables) :-
    random_state(Random),
    statistics(table_space_used, Tables).

%!  database_stamp(:Goal, -Stamp) is det.
%!  stamp_holds(+Stamp) is semidet.
%
%   A stamp holds until one of the dynamic predicates that Goal reads is changed.

database_stamp(Goal, Stamp) :-
    findall(Head-Generation, ( reads(Goal, Head), generation(Head, Generation) ), Stamp).

stamp_holds(Stamp) :-
    forall(member(Head-Generation, Stamp), generation(Head, Generation)).

generation(Head, Generation) :-
    predicate_property(Head, last_modified_generation(Generation)).

%!  changeable(:Goal) is semidet.
%
%   The program could change what Goal reads: a dynamic predicate, a flag or an argument.

changeable(Goal) :-
    (   reads(Goal, _)
    ->  true
    ;   program_changes(flags)
    ->  true
    ;   has_compound_argument(Goal),
        program_changes(terms)
    ).

has_compound_argument(Qualified) :-
    strip_module(Qualified, _, Goal),
    compound(Goal),
    arg(_, Goal, Argument),
    compound(Argument),
    !.

%!  changeable_between_answers(+Job, -Changeable) is det.
%
%   Changeable is the part of `(Generator, Work)` that the callers could change between two of its
%   answers: `generator`, `work` or `nothing`.

changeable_between_answers((Generator, Work), Changeable) :-
    (   member(Part-Goal, [generator-Generator, work-Work]),
        changeable(Goal)
    ->  (   answers_change_nothing
        ->  Changeable = nothing
        ;   Changeable = Part
        )
    ;   Changeable = nothing
    ).

%   No effect but output can come between an answer of the caller and the next: the callers have
%   none, up to one that collects the answers or keeps only the first.
answers_change_nothing :-
    prolog_current_frame(Frame),
    most_frames(Most),
    harmless_callers(Frame, Most).

harmless_callers(Frame, Most) :-
    Most > 0,
    frame_predicate(Frame, Module, Name, Arity),
    (   ends_answers(Module, Name)
    ->  true
    ;   Module:Name == '$apply':forall
    ->  prolog_frame_attribute(Frame, argument(2), Action),
        effects(Action, blind)
    ;   once(harmless_frame(Module, Name, Arity, Frame)),
        prolog_frame_attribute(Frame, parent, Parent),
        Fewer is Most - 1,
        harmless_callers(Parent, Fewer)
    ).

%   The attribute leaves out the module that asks for it.
frame_predicate(Frame, Module, Name, Arity) :-
    @(prolog_frame_attribute(Frame, predicate_indicator, Indicator), user),
    strip_module(user:Indicator, Module, Name/Arity).

ends_answers('$bags', findall_loop).
ends_answers(aggregate, aggregate_all).
ends_answers(system, once).
ends_answers(system, ignore).
ends_answers(ampersand_searches, search_once).
ends_answers(ampersand_crews, last_event).
ends_answers(ampersand_tasks, first_outcome).

harmless_frame(Module, Name, Arity, Frame) :-
    (   Name == '<meta-call>'
    ->  prolog_frame_attribute(Frame, goal, Call),
        strip_module(Call, _, '<meta-call>'(Goal)),
        effects(Goal, blind)
    ;   passes_answers_on(Module, Name)
    ->  true
    ;   program_module(Module),
        functor(Head, Name, Arity),
        effects(Module:Head, blind)
    ).

passes_answers_on(system, Name) :-
    memberchk(Name, [call, catch, setup_call_catcher_cleanup, setup_call_cleanup]).
passes_answers_on(ampersand_hazards, _).
passes_answers_on(ampersand_output, _).
passes_answers_on(ampersand_searches, Name) :-
    Name \== search.
