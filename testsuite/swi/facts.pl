% A search over dynamic facts is shared where no caller can change them between two answers.
% run: ./swi $FILE
:- use_module(eager).
:- use_module(library(ampersand)).

:- dynamic edge/2.

main :-
    forall(( between(1, 200, A), B is A + 1 ), assertz(edge(A, B))),
    forall(member(Use, [collected, counted, checked, tested, printed, changed, ruled]), report(Use)).

report(Use) :-
    ampersand_offers:restore_credit,
    set_flag(ampersand_chances, 0),
    get_flag(ampersand_taken, Before),
    call(Use),
    get_flag(ampersand_taken, After),
    ( After > Before -> writeln(Use:shared) ; writeln(Use:in_order) ).

path(A, C) :- edge(A, B) &* edge(B, C).

collected :- findall(A, ( path(A, C), C > A ), _).
counted :- aggregate_all(count, path(_, _), _).
checked :- par_forall(edge(A, B), A < B).
tested :- forall(path(A, C), A < C).
printed :- ( edge(A, _) &* ( A =:= 100, writeln(A), fail ) ; true ).
changed :- ( path(A, _), retractall(edge(A, _)), fail ; true ).
ruled :- assertz(( edge(A, 0) :- A == 7 )), counted.
