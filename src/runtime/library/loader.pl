% Loading files and running the command's goals.
%
% '$next_directive'/1, in C, adds clauses until it meets a directive, which is run here. So the
% engine is never entered from within itself. A Place is where a message points: a directive, or
% `nowhere`.

% The engine starts here.
'$main' :-
    catch('$run_command', Ball, '$abort'(nowhere, Ball)).

'$run_command' :-
    '$uptime'(_),
    '$command'(Files, Goals),
    '$load_arguments'(Files),
    '$halt_after_errors',
    (   Goals \== []
    ->  '$run_goals'(Goals)
    ;   '$fetch'('$main', Goal-Place)
    ->  '$main_goal'(Goal, Main),
        '$run_or_halt'(Main, Place)
    ;   '$fetch'('$initialized', true)
    ->  true
    ;   '$top_level'
    ),
    halt(0).

'$load_arguments'([]).
'$load_arguments'([File|Files]) :-
    '$load'(File),
    '$load_arguments'(Files).

'$halt_after_errors' :-
    (   '$load_errors'(0)
    ->  true
    ;   halt(2)
    ).

'$run_goals'([]).
'$run_goals'([Text|Texts]) :-
    (   '$parse_goal'(Text, Goal)
    ->  '$run_or_halt'(Goal, nowhere)
    ;   halt(2)
    ),
    '$run_goals'(Texts).

% A script may define main/1, which takes its arguments, in place of main/0.
'$main_goal'(Goal, Main) :-
    (   Goal == main,
        \+ '$predicate_property'(main, _, _),
        '$predicate_property'(main(_), _, _)
    ->  current_prolog_flag(argv, Arguments),
        Main = main(Arguments)
    ;   Main = Goal
    ).

'$run_or_halt'(Goal, Place) :-
    (   catch((Goal, '$finish'), Ball, '$abort'(Place, Ball))
    ->  true
    ;   '$say'(warning, Place, 'the goal ~w failed', [term(Goal)]),
        halt(1)
    ).

'$abort'(Place, Ball) :-
    '$report_exception'(error, Place, Ball),
    halt(2).

% Files

consult(Files) :-
    '$load'(Files),
    (   '$load_errors'(0)
    ->  true
    ;   '$forget_load_errors',
        '$raise'(load_error('the program has errors'), consult/1)
    ).

ensure_loaded(Files) :-
    consult(Files).

use_module(Files) :-
    consult(Files).

use_module(Files, _) :-
    consult(Files).

% A file is loaded once, however often it is asked for.
'$load'(Files) :-
    is_list(Files),
    !,
    forall('$element'(File, Files), '$load'(File)).
'$load'(File) :-
    subsumes_term(library(_), File),
    !,
    '$load_library'(File).
'$load'(File) :-
    (   '$open_source'(File, load)
    ->  '$read_source'(Initializations, []),
        '$initialize'(Initializations)
    ;   true
    ).

% The library is compiled in. Without one that brings syntax, the rest of the file is only errors.
'$load_library'(library(Name)) :-
    '$load_place'(Place),
    (   memberchk(Name, [ aggregate, ampersand, apply, apply_macros, assoc, between, debug, error,
                          lists, main, ordsets, pairs, random, readutil, statistics, yall
                        ])
    ->  true
    ;   '$unsupported'(Feature, Names),
        memberchk(Name, Names)
    ->  '$unsupported_words'(Advice),
        '$say'(error, Place, Advice, [text(Feature)]),
        halt(2)
    ;   '$say'(warning, Place, 'andrun has no ~w', [term(library(Name))])
    ).

'$initialize'([]).
'$initialize'([Goal-Place|Goals]) :-
    (   '$load_errors'(0)
    ->  '$store'('$initialized', true),
        '$run_or_halt'(Goal, Place),
        '$initialize'(Goals)
    ;   true
    ).

% Reads the newest open source to its end. Its initialization goals are a difference list.
'$read_source'(Goals, Rest) :-
    (   catch('$next_directive'(Directive), Ball, Directive = '$refused'(Ball))
    ->  '$load_place'(Place),
        '$directive'(Directive, Place, Goals, Goals1),
        '$read_source'(Goals1, Rest)
    ;   Goals = Rest
    ).

% Directives

'$directive'(Directive, Place, Goals, Goals) :-
    var(Directive),
    !,
    '$attempt'(Directive, Place).
'$directive'(initialization(Goal), Place, [Goal-Place|Goals], Goals) :-
    !.
'$directive'(initialization(Goal, When), Place, [Goal-Place|Goals], Goals) :-
    When == after_load,
    !.
'$directive'(include(File), Place, Goals, Rest) :-
    !,
    (   catch('$open_source'(File, include), Ball, '$refuse'(Place, Ball))
    ->  '$read_source'(Goals, Rest)
    ;   Goals = Rest
    ).
'$directive'(Directive, Place, Goals, Goals) :-
    (   '$declaration'(Directive, Place, Goal)
    ->  '$attempt'(Goal, Place)
    ;   '$has_syntax_errors'
    ->  true
    ;   '$attempt'(Directive, Place)
    ).

'$attempt'(Goal, Place) :-
    (   \+ catch((Goal, '$finish'), Ball, '$report_exception'(error, Place, Ball))
    ->  '$say'(warning, Place, 'the directive ~w failed', [term(Goal)])
    ;   true
    ).

'$refuse'(Place, Ball) :-
    '$report_exception'(error, Place, Ball),
    fail.

% '$declaration'(+Directive, +Place, -Goal). Unlike other directives, these are still obeyed after
% a syntax error, because the rest of the file is read by them.
'$declaration'('$refused'(Ball), _, throw(Ball)).
'$declaration'(if(Condition), _, (Condition -> '$take_branch' ; true)).
'$declaration'(op(Priority, Type, Names), _, op(Priority, Type, Names)).
'$declaration'(set_prolog_flag(Flag, Value), Place, '$set_flag'(Flag, Value, Place)).
'$declaration'(module(_, Exports), _, '$export_operators'(Exports)).
'$declaration'(initialization(Goal, When), Place, '$initialization'(When, Goal, Place)).
'$declaration'(Directive, _, '$load'(Files)) :-
    '$files_to_load'(Directive, Files),
    \+ ( '$predicate_property'(Directive, Kind, _),
         memberchk(Kind, [static, dynamic])
       ).
'$declaration'(dynamic(Predicates), _, dynamic(Predicates)).
'$declaration'(discontiguous(Predicates), _, '$each_indicator'(Predicates, '$declare')).
'$declaration'(multifile(Predicates), _, '$each_indicator'(Predicates, '$declare')).
'$declaration'(perpetual(Predicates), _, '$each_indicator'(Predicates, '$perpetual')).
'$declaration'(Directive, _, true) :-
    functor(Directive, Name, 1),
    memberchk(Name, [entry, mode, pred, trust, meta_predicate, public, encoding, style_check]).

'$initialization'(When, Goal, Place) :-
    '$require'(oneof([main, now, after_load]), When, (initialization)/2),
    (   When == main
    ->  '$store'('$main', Goal-Place)
    ;   '$has_syntax_errors'
    ->  true
    ;   call(Goal)
    ).

% Each system has flags of its own, which a program can do without.
'$set_flag'(Flag, Value, Place) :-
    (   atom(Flag),
        '$flags'(Flags),
        \+ memberchk(Flag-_, Flags)
    ->  '$say'(warning, Place, 'andrun has no flag ~w', [term(Flag)])
    ;   set_prolog_flag(Flag, Value)
    ).

'$export_operators'(Exports) :-
    '$require'(list, Exports, module/2),
    forall('$element'(op(Priority, Type, Names), Exports), op(Priority, Type, Names)).

'$each_indicator'(Predicates, Action) :-
    (   var(Predicates)
    ->  throw(error(instantiation_error, _))
    ;   Predicates == []
    ->  true
    ;   ( Predicates = [First|Others] ; Predicates = (First, Others) )
    ->  '$each_indicator'(First, Action),
        '$each_indicator'(Others, Action)
    ;   Predicates = _:Unqualified
    ->  '$each_indicator'(Unqualified, Action)
    ;   Predicates = Name/Arity
    ->  call(Action, Name, Arity)
    ;   Predicates = Name//Arguments
    ->  Arity is Arguments + 2,
        call(Action, Name, Arity)
    ;   throw(error(type_error(predicate_indicator, Predicates), _))
    ).
