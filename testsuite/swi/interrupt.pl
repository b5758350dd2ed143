% Ctrl-C reaches a program that waits at a join, and its tasks stop.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(library(process)).
:- use_module(support).

main :-
    on_signal(int, _, interrupted),
    case(waiting).

interrupted(_) :- throw(interrupted).

waiting :- once_taken(1) & ( press_ctrl_c, forever ).

press_ctrl_c :-
    sleep(0.05),
    current_prolog_flag(pid, Me),
    process_kill(Me, int).
