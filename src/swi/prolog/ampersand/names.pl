:- module(ampersand_names,
          [ borrow/1,                   % +Indicators
            borrowed/3,                 % ?File, ?Module, ?Indicator
            is_borrowed/2,              % +Module, +Goal
            means_ours/2                % +Module, +Goal
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [member/2]).

/** <module> Giving way to a program's own names

A program that imports the whole library may have a par_maplist/3 or an `&*` of its own. SWI-Prolog
lets a local definition win, with a warning, and refuses a second import. Here the program's
predicate wins in both cases, and nothing is printed. A file that annotate wrote borrows the names
instead, so that its annotations keep their meaning beside such a predicate.
*/

:- dynamic scanned/4, borrowed/3.
:- volatile scanned/4, borrowed/3.

:- multifile user:message_hook/3.

user:message_hook(ignored_weak_import(_, From:_), warning, _) :-
    ours(From).
user:message_hook(error(permission_error(import_into(Module), procedure, From:Indicator),
                        context(_, already_from(Earlier))),
                  error, _) :-
    (   ours(From)
    ->  true
    ;   ours(Earlier),
        abolish(Module:Indicator),
        Module:import(From:Indicator)
    ).

ours(ampersand).
ours(ampersand_loops).

%!  borrow(+Indicators) is det.
%
%   In the file that is being loaded, goals with these names call this library, whatever the other
%   files of its module define. The names are also imported, for goals that are built at run time,
%   but give way to the program's own.

borrow(Indicators) :-
    prolog_load_context(module, Module),
    prolog_load_context(file, File),
    retractall(borrowed(File, Module, _)),
    forall(member(Indicator, Indicators), assertz(borrowed(File, Module, Indicator))),
    module_property(ampersand, exports(Exports)),
    module_property(ampersand, file(Library)),
    findall(Export, ( member(Export, Exports), \+ memberchk(Export, Indicators) ), Others),
    use_module(Module:Library, except([op(_, _, _)|Others])).

%!  is_borrowed(+Module, +Goal) is semidet.
%
%   In a clause that annotate has not touched, indep/2 may well be another file's.

is_borrowed(Module, Goal) :-
    functor(Goal, Name, Arity),
    \+ \+ borrowed(_, Module, Name/Arity),
    prolog_load_context(file, File),
    borrowed(File, Module, Name/Arity),
    (   Name == indep
    ->  prolog_load_context(term, Clause),
        is_annotated(Clause)
    ;   true
    ),
    !.

is_annotated(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    (   ( sub_atom(Name, _, _, _, &) ; sub_atom(Name, _, _, _, $) )
    ;   arg(_, Term, Argument),
        is_annotated(Argument)
    ).

%!  means_ours(+Module, +Goal) is semidet.
%
%   Goal, in a clause that is being loaded into Module, calls this library, and no clause further
%   down the file will take its name.

means_ours(Module, Goal) :-
    is_borrowed(Module, Goal),
    !.
means_ours(Module, Goal) :-
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, imported_from(From)),
    ours(From),
    \+ ( prolog_load_context(file, File),
         exists_file(File),
         defined_in(File, Module, Name/Arity) ).

%   An engine does the reading, which would otherwise overwrite the compiler's place in the file.
defined_in(File, Module, Indicator) :-
    time_file(File, Time),
    (   scanned(File, Time, Indicator, Known)
    ->  true
    ;   setup_call_cleanup(engine_create(Found, scan(File, Module, Indicator, Found), Engine),
                           engine_next(Engine, Known),
                           engine_destroy(Engine)),
        assertz(scanned(File, Time, Indicator, Known))
    ),
    Known == true.

scan(File, Module, Indicator, Found) :-
    (   setup_call_cleanup(open(File, read, In, [encoding(octet)]),
                           has_clause(In, Module, Indicator),
                           close(In))
    ->  Found = true
    ;   Found = false
    ).

has_clause(In, Module, Name/Arity) :-
    repeat,
    read_term(In, Clause, [module(Module), syntax_errors(quiet)]),
    (   Clause == end_of_file
    ->  !,
        fail
    ;   (   Clause = (Head :- _)
        ->  true
        ;   Head = Clause
        ),
        compound(Head),
        compound_name_arity(Head, Name, Arity)
    ->  !
    ).
