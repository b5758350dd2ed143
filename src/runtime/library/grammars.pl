% Grammar rules that are built or called at run time. Those in a source are translated as it loads.

phrase(Body, List) :-
    phrase(Body, List, []).

phrase(Body, List, Rest) :-
    '$require'(callable, Body, phrase/3),
    '$require_list_start'(List),
    '$require_list_start'(Rest),
    '$grammar_body'(Body, Start, End, Goal),
    Start = List,
    End = Rest,
    call(Goal).

% Only the first cell is checked, so that a call costs the same however long the input.
'$require_list_start'(List) :-
    (   ( var(List) ; List == [] ; List = [_|_] )
    ->  true
    ;   '$raise'(type_error(list, List), phrase/3)
    ).

expand_term(Term, Expanded) :-
    (   subsumes_term((_ --> _), Term)
    ->  dcg_translate_rule(Term, Expanded)
    ;   Expanded = Term
    ).

dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    (   subsumes_term((_, _), Left)
    ->  Left = (NonTerminal, Pushback),
        Goal = (Parse, Restore),
        '$non_terminal'(NonTerminal, S0, S, Head),
        '$grammar_body'(Body, S0, S1, Parse),
        (   var(Pushback)
        ->  Restore = phrase(Pushback, S, S1)
        ;   '$terminals'(Pushback, S, S1, Restore)
        )
    ;   '$non_terminal'(Left, S0, S, Head),
        '$grammar_body'(Body, S0, S, Goal)
    ).

'$grammar_body'(Body, S0, S, phrase(Body, S0, S)) :-
    var(Body),
    !.
'$grammar_body'((A, B), S0, S, (GoalA, GoalB)) :-
    !,
    '$grammar_body'(A, S0, S1, GoalA),
    '$grammar_body'(B, S1, S, GoalB).
'$grammar_body'((A ; B), S0, S, (GoalA ; GoalB)) :-
    !,
    '$grammar_body'(A, S0, S, GoalA),
    '$grammar_body'(B, S0, S, GoalB).
'$grammar_body'('|'(A, B), S0, S, Goal) :-
    !,
    '$grammar_body'((A ; B), S0, S, Goal).
'$grammar_body'((A -> B), S0, S, (GoalA -> GoalB)) :-
    !,
    '$grammar_body'((A, B), S0, S, (GoalA, GoalB)).
'$grammar_body'((A *-> B), S0, S, (GoalA *-> GoalB)) :-
    !,
    '$grammar_body'((A, B), S0, S, (GoalA, GoalB)).
'$grammar_body'(\+ A, S0, S, (\+ Goal, S0 = S)) :-
    !,
    '$grammar_body'(A, S0, _, Goal).
'$grammar_body'({Goal}, S0, S, (Goal, S0 = S)) :-
    !.
'$grammar_body'(!, S0, S, (!, S0 = S)) :-
    !.
'$grammar_body'(_:Body, S0, S, Goal) :-
    !,
    '$grammar_body'(Body, S0, S, Goal).
'$grammar_body'(Body, S0, S, Goal) :-
    (   ( Body == [] ; Body = [_|_] )
    ->  '$terminals'(Body, S0, S, Goal)
    ;   '$non_terminal'(Body, S0, S, Goal)
    ).

'$terminals'(Terminals, S0, S, S0 = List) :-
    '$require'(list, Terminals, _),
    append(Terminals, S, List).

'$non_terminal'(NonTerminal, S0, S, Goal) :-
    '$require'(callable, NonTerminal, _),
    NonTerminal =.. Parts,
    append(Parts, [S0, S], Extended),
    Goal =.. Extended.
