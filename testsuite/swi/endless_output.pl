% A goal that prints for ever still prints, and so does one that prints and then never ends.
% run: for goal in fork search loop stall; do AMPERSAND_STRESS=2 ./swi $FILE $goal; done
:- use_module(library(ampersand)).
:- use_module(library(prolog_stream)).

main :-
    current_prolog_flag(argv, [Goal]),
    open_prolog_stream(user, write, Reader, []),
    set_stream(Reader, buffer(line)),
    set_output(Reader),
    catch(Goal, seen(Line), write(user_output, Line)),
    set_output(user_output).

% The reader interrupts the goal with the first line that reaches it.
stream_write(_, Line) :- ( flag(lines, 0, 1) -> throw(seen(Line)) ; true ).
stream_close(_).

fork :- sleep(0.05) & chatter(fork).
search :- between(1, 50, N) &* ( N > 40, chatter(N) ).
loop :- numlist(1, 50, Numbers), par_maplist([N]>>( N =< 40 -> true ; chatter(N) ), Numbers).
stall :- sleep(0.05) & ( writeln(stall), forever ).

chatter(Word) :- writeln(Word), chatter(Word).

forever :- forever.
