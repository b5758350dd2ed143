% Runs a random program with a fork at every conjunction of pure goals that proves independent.
:- module(fork_everything, [main/0]).
:- use_module(library(ampersand)).
:- use_module(eager).

:- dynamic mentions/2.

main :-
    current_prolog_flag(argv, [File]),
    read_file_to_terms(File, Terms, []),
    forall(( member((Head :- Body), Terms), name_in(Body, Callee) ),
           ( functor(Head, Caller, _), assertz(mentions(Caller, Callee)) )),
    maplist(load, Terms),
    program:main,
    get_flag(ampersand_taken, Taken),
    format(user_error, "~d~n", [Taken]).

load((:- Directive)) :- !, program:Directive.
load((Head :- Body)) :- !, forked(Body, Forked), assertz(program:(Head :- Forked)).
load(Fact) :- assertz(program:Fact).

forked((Left, Right), Forked) :-
    !,
    forked(Left, A),
    forked(Right, B),
    (   pure((Left, Right))
    ->  Forked = fork_everything:both(program:A, program:B)
    ;   Forked = (A, B)
    ).
forked(Goal, Goal).

both(A, B) :- ( indep(A, B) -> A & B ; A, B ).

pure(Goal) :- \+ ( name_in(Goal, Name), ( Name == ! ; has_effects(Name) ) ).

:- table has_effects/1.

has_effects(Name) :- memberchk(Name, [write, nl, fact, shown, try]).
has_effects(Name) :- mentions(Name, Callee), has_effects(Callee).

name_in(Term, Name) :- sub_term(Part, Term), callable(Part), functor(Part, Name, _).
