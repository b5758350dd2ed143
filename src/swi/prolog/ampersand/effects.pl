:- module(ampersand_effects,
          [ effects/2,                  % :Goal, ?Class
            search_effects/2,           % +Job, ?Class
            reads/2,                    % :Goal, -Head
            program_changes/1,          % +What
            program_module/1            % +Module
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(pool, [inherited/1]).

/** <module> What a goal can be seen to do

Reads the clauses that a goal can reach, and gives the worst of three classes:

    blind       it at most writes to the current output, and cannot tell the column
    columns     it may tell the column, or it calls something that cannot be read
    stateful    it has another effect, or reads what belongs to its thread

`blind` is a proof. `columns` is not one that the goal has no other effects: that is for annotate or
the programmer to say. The class of a predicate is kept until the next file is loaded, or a dynamic
predicate that it reaches gains or loses a rule.
*/

:- meta_predicate
    effects(0, ?),
    reads(0, -).

:- dynamic
    known/4,            % Name, Arity, Module, Classes
    changes/1.          % what program_changes/1 has found
:- volatile known/4, changes/1.

:- multifile user:message_hook/3.

user:message_hook(load_file(done(_, _, _, Module, _, _)), _, _) :-
    \+ module_property(Module, class(library)),
    retractall(known(_, _, _, _)),
    retractall(changes(_)),
    fail.

%!  effects(:Goal, ?Class) is semidet.

effects(Goal, Class) :-
    classes(Goal, Classes),
    worst(Classes, Class).

%!  search_effects(+Job, ?Class) is semidet.
%
%   The class of `(Generator, Work)`. The generator is run more than once, so it may not even print.
%   annotate takes a dynamic predicate to hold only facts, so one that has a rule may do anything.

search_effects((Generator, Work), Class) :-
    classes(Generator, Classes),
    classes(system:(Generator, Work), All),
    (   (   memberchk(prints, Classes)
        ;   member(reads(_, Rules), All),
            Rules > 0
        )
    ->  Class = stateful
    ;   worst(All, Class)
    ).

%!  reads(:Goal, -Head) is nondet.
%
%   Goal can be seen to call the dynamic predicate of Head.

reads(Goal, Head) :-
    classes(Goal, Classes),
    member(reads(Head, _), Classes).

%!  program_changes(+What) is semidet.
%
%   A clause of the program may change `terms`, as setarg/3 does, or `flags` that a goal can feel.

program_changes(What) :-
    (   changes(Known)
    ->  true
    ;   findall(Change, ( program_body(Body), names_change(Body, Change) ), Found),
        sort(Found, Known),
        assertz(changes(Known))
    ),
    memberchk(What, Known).

program_body(Body) :-
    current_module(Module),
    program_module(Module),
    current_predicate(_, Module:Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    rule_count(Module:Head, Rules),
    Rules > 0,
    catch(clause(Module:Head, Body), error(_, _), fail).

names_change(Term, Change) :-
    callable(Term),
    (   functor(Term, Name, _, _),
        assignment(Name)
    ->  Change = terms
    ;   Term = set_prolog_flag(Flag, _)
    ->  \+ \+ ( inherited(Flag), Flag \== stack_limit ),
        Change = flags
    ;   compound(Term),
        arg(_, Term, Part),
        names_change(Part, Change)
    ).

assignment(Name) :-
    memberchk(Name, [ add_nb_set, b_set_dict, ht_del, ht_put, ht_put_new, ht_update, nb_link_dict,
                      nb_linkarg, nb_rb_insert, nb_rb_set_node_value, nb_set_dict, nb_setarg,
                      setarg ]).

%!  program_module(+Module) is semidet.
%
%   Module is neither SWI-Prolog's nor this library's.

program_module(Module) :-
    \+ own_module(Module),
    module_property(Module, class(Class)),
    \+ memberchk(Class, [development, library, system]).

own_module(Module) :-
    (   Module == ampersand
    ->  true
    ;   sub_atom(Module, 0, _, _, ampersand_)
    ).

rule_count(Head, Count) :-
    (   predicate_property(Head, number_of_rules(Rules))
    ->  Count = Rules
    ;   Count = 0
    ).

%   All that Goal can reach of `prints`, `columns`, `stateful` and reads(Head, RuleCount).
classes(Module:Goal, Classes) :-
    findall(Class, ( use(Goal, Module, Use), use_class(Use, Class) ), Classes).

worst(Classes, Worst) :-
    (   member(Class, [stateful, columns]),
        memberchk(Class, Classes)
    ->  Worst = Class
    ;   Worst = blind
    ).

use_class(class(Class), Class).
use_class(calls(Module:Name/Arity), Class) :-
    (   known(Name, Arity, Module, Known),
        forall(member(reads(Head, Rules), Known), rule_count(Head, Rules))
    ->  Classes = Known
    ;   setup_call_cleanup(trie_new(Seen),
                           findall(Found, reached(calls(Module:Name/Arity), Seen, Found), Classes),
                           trie_destroy(Seen)),
        retractall(known(Name, Arity, Module, _)),
        assertz(known(Name, Arity, Module, Classes))
    ),
    member(Class, Classes).

reached(Use, Seen, Class) :-
    trie_insert(Seen, Use),
    (   Use = calls(Module:Name/Arity)
    ->  functor(Head, Name, Arity),
        predicate_use(Module, Head, Next),
        reached(Next, Seen, Class)
    ;   Use = class(Class)
    ).

predicate_use(Module, Head, Use) :-
    (   member(Property, [thread_local, tabled]),
        predicate_property(Module:Head, Property)
    ->  Use = class(stateful)
    ;   predicate_property(Module:Head, foreign)
    ->  Use = class(columns)
    ;   rule_count(Module:Head, Rules),
        (   predicate_property(Module:Head, dynamic),
            (   Use = class(reads(Module:Head, Rules))
            ;   Rules > 0,
                Use = class(columns)
            )
        ;   Rules > 0,
            catch(clause(Module:Head, Body), error(_, _), true),
            use(Body, Module, Use)
        )
    ).

%   use(+Goal, +Module, -Use) is nondet: Use is class(Class), or calls(Predicate) of the program.
use(Goal, Module, Use) :-
    (   \+ ( callable(Goal), atom(Module) )
    ->  Use = class(columns)
    ;   Goal = Inner:Plain
    ->  use(Plain, Inner, Use)
    ;   predicate_property(Module:Goal, defined)
    ->  predicate_property(Module:Goal, implementation_module(Home)),
        (   own_use(Home, Goal, Use)
        ;   argument_use(Goal, Module, Use)
        )
    ;   Use = class(columns)
    ).

own_use(Home, Goal, Use) :-
    functor(Goal, Name, Arity),
    (   blind_library(Home)
    ->  fail
    ;   module_property(Home, class(system))
    ->  (   printing_builtin(Name, Arity),
            Class = prints
        ;   builtin_class(Goal, Name, Arity, Class)
        ),
        Use = class(Class)
    ;   stateful_library(Home)
    ->  Use = class(stateful)
    ;   module_property(Home, class(library))
    ->  Use = class(columns)
    ;   Use = calls(Home:Name/Arity)
    ).

argument_use(clause(Head, _), Module, Use) :-
    !,
    use(Head, Module, Use),
    Use \== class(columns).
argument_use(Goal, Module, Use) :-
    predicate_property(Module:Goal, meta_predicate(Modes)),
    compound(Modes),
    arg(Place, Modes, Mode),
    arg(Place, Goal, Argument),
    argument_goal(Mode, Argument, Called),
    use(Called, Module, Use).

%   Called is left unbound where it cannot be told.
argument_goal(Mode, Argument, Called) :-
    (   integer(Mode)
    ->  ignore(extended(Argument, Mode, Called))
    ;   Mode == (^)
    ->  unquantified(Argument, Called)
    ;   Mode == (//)
    ->  ignore(catch(( nonvar(Argument), dcg_translate_rule((body --> Argument), (_ :- Called)) ),
                     error(_, _),
                     fail))
    ).

unquantified(Goal, Plain) :-
    (   nonvar(Goal),
        Goal = _^Inner
    ->  unquantified(Inner, Plain)
    ;   Plain = Goal
    ).

extended(Closure, Count, Goal) :-
    callable(Closure),
    (   Count =:= 0
    ->  Goal = Closure
    ;   Closure = Module:Plain
    ->  Goal = Module:Extended,
        extended(Plain, Count, Extended)
    ;   Closure = Parameters>>Body
    ->  (   subsumes_term(_/_, Parameters)
        ->  Parameters = _/List
        ;   List = Parameters
        ),
        is_list(List),
        length(List, Taken),
        Left is max(0, Count - Taken),
        extended(Body, Left, Goal)
    ;   Closure =.. Parts,
        length(Extra, Count),
        append(Parts, Extra, All),
        Goal =.. All
    ).

blind_library(Module) :-
    (   own_module(Module)
    ->  true
    ;   memberchk(Module, [ aggregate, apply, assoc, dif, error, heaps, lists, occurs, ordsets,
                            pairs, rbtrees, solution_sequences, sort, terms, ugraphs, when ])
    ).

stateful_library(Module) :-
    memberchk(Module, [gensym, hashtable, nb_rbtrees, nb_set, random, read_util]).

printing_builtin(Name, Arity) :-
    memberchk(Name/Arity, [ format/1, format/2, nl/0, print/1, put/1, put_char/1, put_code/1, tab/1,
                            write/1, write_canonical/1, write_term/2, writeln/1, writeq/1 ]).

%   Fails for a builtin that is blind.
builtin_class(format(Format), _, _, columns) :-
    !,
    \+ blind_format(Format).
builtin_class(format(Format, _), _, _, columns) :-
    !,
    \+ blind_format(Format).
builtin_class(format(Sink, Format, _), _, _, Class) :-
    !,
    (   compound(Sink)
    ->  \+ blind_format(Format),
        Class = columns
    ;   Class = stateful
    ).
builtin_class(Goal, Name, Arity, stateful) :-
    (   stateful_builtin(Name, Arity)
    ->  true
    ;   memberchk(Name, [is, <, >, =<, >=, =:=, =\=]),
        stateful_expression(Goal)
    ),
    !.
builtin_class(_, Name, _, columns) :-
    memberchk(Name, [ apply, current_output, line_position, print, stream_property, write_term ]).

%   Every directive is one that is known to ignore the column.
blind_format(Format) :-
    ground(Format),
    catch(text_to_string(Format, String), error(_, _), fail),
    string_chars(String, Chars),
    blind_directives(Chars).

blind_directives([]).
blind_directives([Char|Chars]) :-
    (   Char == (~)
    ->  blind_directive(Chars)
    ;   blind_directives(Chars)
    ).

blind_directive([Char|Chars]) :-
    (   sub_atom('0123456789*', _, _, _, Char)
    ->  blind_directive(Chars)
    ;   sub_atom('acdDefgiIknqrRsw~', _, _, _, Char)
    ->  blind_directives(Chars)
    ).

stateful_expression(Expression) :-
    callable(Expression),
    (   compound(Expression)
    ->  (   Expression = random(_)
        ;   arg(_, Expression, Part),
            stateful_expression(Part)
        )
    ;   memberchk(Expression, [cputime, random_float, realtime])
    ).

stateful_builtin(Name, Arity) :-
    (   memberchk(Name, [ abolish, abort, append, assert, asserta, assertz, b_getval, b_setval,
                          character_count, close, consult, delete_file, ensure_loaded, erase, flag,
                          get, get0, get_byte, get_char, get_code, get_flag, halt, line_count,
                          load_files, nb_current, nb_delete, nb_getval, nb_linkval, nb_setval, op,
                          open, peek_byte, peek_char, peek_code, print_message, put_byte, read,
                          read_string, read_term, recorda, recorded, recordz, retract, retractall,
                          see, seen, set_flag, set_input, set_output, set_prolog_flag, set_random,
                          set_stream, shell, shift, statistics, tell, thread_create,
                          thread_get_message, thread_send_message, told ])
    ->  true
    ;   assignment(Name)
    ->  true
    ;   memberchk(Name/Arity, [ flush_output/1, nl/1, print/2, put_char/2, put_code/2, tab/2,
                                write/2, write_canonical/2, write_term/3, writeln/2, writeq/2 ])
    ).
