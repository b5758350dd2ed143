:- module(ampersand_operators, []).
:- set_module(base(system)).
:- use_module(names).

/** <module> Leaving the table of operators as it was

An annotated file starts with `:- op(950, xfy, &)` and ends with `:- op(0, xfy, &)`. The file that
loads it may have an `&` of its own, or be annotated too. So the second directive is made to bring
back the operator that the first one hid, unless a file that was loaded in between has declared one.
*/

%!  declared(?Module, ?Name, ?File, ?Hidden) is nondet.
%
%   The newest come first. Hidden is Priority-Type.

:- thread_local declared/4.

annotation(&, xfy).
annotation(&>, xfy).
annotation(<&, xf).
annotation(&*, xfy).
annotation('&!', xfy).
annotation('&!>', xfy).
annotation('<&!', xf).

same_class(xfy, Type) :- memberchk(Type, [xfx, xfy, yfx]).
same_class(xf, Type) :- memberchk(Type, [xf, yf]).

declares(Type, Names, Name) :-
    ground(Type-Names),
    annotation(Name, Ours),
    same_class(Ours, Type),
    (   Names == Name
    ->  true
    ;   is_list(Names),
        memberchk(Name, Names)
    ).

note(Module, Name, File) :-
    annotation(Name, Ours),
    (   current_op(Priority, Type, Module:Name),
        same_class(Ours, Type)
    ->  Hidden = Priority-Type
    ;   Hidden = 0-Ours
    ),
    asserta(declared(Module, Name, File, Hidden)).

:- public withdraw/3.

withdraw(Module, Name, File) :-
    (   once(declared(Module, Name, Newest, _)),
        retract(declared(Module, Name, File, Priority-Type))
    ->  (   Newest == File
        ->  op(Priority, Type, Module:Name)
        ;   true
        )
    ;   annotation(Name, Type),
        op(0, Type, Module:Name)
    ).

expansion(op(Priority, Type, Names), Directive) :-
    prolog_load_context(module, Module),
    prolog_load_context(file, File),
    (   Priority == 0,
        atom(Names),
        annotation(Names, Type),
        borrowed(File, Module, Names/_)
    ->  Directive = ampersand_operators:withdraw(Module, Names, File)
    ;   forall(declares(Type, Names, Name), note(Module, Name, File)),
        fail
    ).

:- multifile system:term_expansion/2.

system:term_expansion((:- Directive), (:- Expanded)) :-
    subsumes_term(op(_, _, _), Directive),
    \+ current_prolog_flag(xref, true),
    expansion(Directive, Expanded).
