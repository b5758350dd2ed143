% The checks that an instrumented program makes. The first fact that does not hold is reported with
% its line, and ends the run with status 3. Only core builtins are used, since the program may
% define the others.

'$check_main' :-
    nb_setval('$effects', 0),
    nb_setval('$checks', 0),
    ( catch(main, _, true) -> true ; true ),
    nb_getval('$checks', Checks),
    format(user_error, 'checked ~d points~n', [Checks]).

'$unsound'(Line, What) :-
    format(user_error, 'unsound: ~w, in line ~d~n', [What, Line]),
    halt(3).

'$count'(Counter) :-
    nb_getval(Counter, Old),
    New is Old + 1,
    nb_setval(Counter, New).

% A state is `unreachable`, or state(Variables, Groups, Clique) with a term
% v(Number, Mode, Kinds, ElementKinds, Value) for each variable.
'$holds'(Line, State) :-
    '$count'('$checks'),
    ( '$broken'(State, What) -> '$unsound'(Line, What) ; true ).

'$fits'(State) :-
    \+ '$broken'(State, _).

'$broken'(unreachable, reached).
'$broken'(state(Variables, _, _), What) :-
    '$member'(v(_, Mode, Kinds, Elements, Value), Variables),
    (   \+ '$has_mode'(Mode, Value) -> What = Mode
    ;   \+ '$has_type'(Kinds, Elements, Value) -> What = type
    ).
'$broken'(state(Variables, Groups, Clique), sharing) :-
    term_variables(Variables, Unbound),
    '$member'(Variable, Unbound),
    '$group'(Variables, Variable, Group),
    \+ '$member'(Group, Groups),
    \+ \+ ( '$member'(Number, Group), \+ '$member'(Number, Clique) ).

'$member'(X, [Y|Ys]) :- ( X = Y ; '$member'(X, Ys) ).

'$has_mode'(any, _).
'$has_mode'(ground, Value) :- ground(Value).
'$has_mode'(free, Value) :- var(Value).
'$has_mode'(linear, Value) :- ( ground(Value) -> true ; copy_term(Value, Copy), '$linear'(Copy) ).

% Marks each variable, and fails on meeting a mark.
'$linear'(Term) :-
    (   var(Term) -> Term = '$seen'
    ;   Term \== '$seen', Term =.. [_|Arguments], '$all_linear'(Arguments)
    ).

'$all_linear'([]).
'$all_linear'([Term|Terms]) :- '$linear'(Term), '$all_linear'(Terms).

% The bits are those of Kind, in src/program/behaviour.h.
'$has_type'(255, 255, _) :- !.
'$has_type'(Kinds, Elements, Value) :-
    '$kind'(Value, Kind),
    Kinds /\ Kind =\= 0,
    \+ ( Kind =:= 16, '$member'(Element, Value), '$kind'(Element, Own), Elements /\ Own =:= 0 ).

'$kind'(Term, Kind) :-
    (   var(Term) -> Kind = 128
    ;   integer(Term) -> Kind = 1
    ;   float(Term) -> Kind = 2
    ;   Term == [] -> Kind = 8
    ;   atom(Term) -> Kind = 4
    ;   is_list(Term) -> Kind = 16
    ;   compound(Term) -> Kind = 32
    ;   Kind = 64
    ).

% The numbers of the clause's variables in whose values a run-time variable occurs.
'$group'([], _, []).
'$group'([v(Number, _, _, _, Value)|Variables], Variable, Group) :-
    term_variables(Value, Own),
    ( '$member'(Other, Own), Other == Variable -> Group = [Number|Rest] ; Group = Rest ),
    '$group'(Variables, Variable, Rest).

% The variables of an argument that is only stored stay unbound and distinct.
'$stored'([], []).
'$stored'([Argument|Arguments], [Variables|Rest]) :-
    term_variables(Argument, Variables),
    '$stored'(Arguments, Rest).

'$still_stored'(Line, Stored) :-
    (   '$member'(Variables, Stored), term_variables(Variables, Now), Now \== Variables
    ->  '$unsound'(Line, stored)
    ;   true
    ).

:- dynamic('$redone'/1).

% Runs the goal, which may fail, answer again or throw only where it has a 1.
'$behaves'(Line, may(Fail, Repeat, Throw), Effects, Goal) :-
    ( Effects == acts -> '$count'('$effects') ; true ),
    nb_getval('$effects', Before),
    nb_getval('$checks', Call),
    (   catch(Goal, Ball, ( '$allowed'(Throw, Line, throws), throw(Ball) ))
    *-> (   retract('$redone'(Call))
        ->  '$allowed'(Repeat, Line, repeats)
        ;   '$no_stray_effect'(Effects, Before, Line)
        ),
        ( true ; assertz('$redone'(Call)), fail )
    ;   '$allowed'(Fail, Line, fails),
        '$no_stray_effect'(Effects, Before, Line),
        fail
    ).

'$allowed'(Flag, Line, What) :-
    ( Flag =:= 1 -> true ; '$unsound'(Line, What) ).

'$no_stray_effect'(Effects, Before, Line) :-
    ( Effects == pure, \+ nb_getval('$effects', Before) -> '$unsound'(Line, effects) ; true ).
