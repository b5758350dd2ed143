% A goal whose join is not reached is stopped, and so are those that it started.
% run: ./swi --quiet=false $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    case(on_failure), case(on_exception), case(on_cut), case(cut_then_joined(_)), case(nested),
    case(catches_everything), case(recovery_loops), case(time_limit), case(in_a_thread(_)),
    all_threads_end.

on_failure :- ( once_taken(1), fail ) & forever.

on_exception :- ( once_taken(1), throw(stop) ) & forever.

on_cut :- forever &> _, once_taken(1), !, no_tasks_left.

cut_then_joined(X) :- member(X, [1, 2]) &> Handle, once_taken(1), !, Handle <& .

nested :- ( once_taken(3), fail ) & ( forever & forever & forever ).

catches_everything :- ( once_taken(1), sleep(0.02), fail ) & stubborn.

stubborn :- catch(forever, _, true), stubborn.

recovery_loops :- ( once_taken(1), sleep(0.02), fail ) & catch(forever, _, forever).

% The owner is waiting at the join when it is interrupted.
time_limit :-
    thread_create(( sleep(0.1), thread_signal(main, throw(time_is_up)) ), _, [detached(true)]),
    once_taken(1) & forever.

in_a_thread(Status) :-
    thread_create(( sleep(0.02), fail ) & forever, Thread),
    thread_join(Thread, Status).

all_threads_end :-
    between(1, 2000, _),
    sleep(0.005),
    \+ ( thread_property(Thread, status(_)), \+ atom(Thread) ),
    !,
    writeln(no_threads).
