:- module(ampersand_tasks,
          [ workers/1,                  % -Count
            core_is_free/0,
            start_task/2,               % +Goal, -Task
            await_task/2,               % +Task, -Outcome
            reclaim_task/1,             % +Task
            cancel_task/1               % +Task
          ]).
:- use_module(pool).

/** <module> Running a goal on another core

A running task has a thread to itself, and is cancelled by ending that thread. However it ends, it
leaves `ended` and its outcome in a queue of its own. What is shared out is the cores: a task takes
one, and a thread that waits for a task lends its own. These flags keep the count:

    ampersand_cores     cores in use, besides the one that the program began with
    ampersand_tasks     tasks that have not been reclaimed
    ampersand_taken     tasks ever started
*/

:- dynamic known_workers/1.
:- volatile known_workers/1.

tasks_a_worker(32).     % bounds a chain of tasks that each wait for the next

%!  workers(-Count) is det.
%
%   The cores to use: AMPERSAND_WORKERS, or else all.

workers(Count) :-
    (   known_workers(Known)
    ->  Count = Known
    ;   with_mutex(ampersand_workers, learn_workers),
        once(known_workers(Count))
    ).

learn_workers :-
    known_workers(_),
    !.
learn_workers :-
    configured_workers(Count),
    assertz(known_workers(Count)).

configured_workers(1) :-
    \+ current_prolog_flag(threads, true),
    !.
configured_workers(Count) :-
    getenv('AMPERSAND_WORKERS', Text),
    Text \== '',
    (   atom_number(Text, Count),
        integer(Count),
        Count >= 1
    ->  !
    ;   print_message(warning, ampersand(bad_workers(Text))),
        fail
    ).
configured_workers(Count) :-
    current_prolog_flag(cpu_count, Count).

:- multifile prolog:message//1.

prolog:message(ampersand(bad_workers(Text))) -->
    [ 'AMPERSAND_WORKERS must be a positive integer, not "~w"; using every core'-[Text] ].

%!  core_is_free is semidet.

core_is_free :-
    workers(Workers),
    get_flag(ampersand_cores, Cores),
    Cores + 1 < Workers,
    get_flag(ampersand_tasks, Tasks),
    tasks_a_worker(Most),
    Tasks < Most * Workers.

count(Flag, Change) :-
    flag(Flag, Old, Old + Change).

%!  start_task(+Goal, -Task) is semidet.
%
%   Starts a copy of Goal, or fails for want of a core or a thread. Call it with signals blocked,
%   and later one of reclaim_task/1 and cancel_task/1, likewise.

start_task(Goal, task(Thread, Queue, Flags)) :-
    with_mutex(ampersand_cores, ( core_is_free, count(ampersand_cores, 1) )),
    message_queue_create(Queue),
    inherited_flags(Flags),
    (   run_on_thread(run(Goal, Queue), Flags, Thread)
    ->  count(ampersand_tasks, 1),
        count(ampersand_taken, 1)
    ;   count(ampersand_cores, -1),
        message_queue_destroy(Queue),
        fail
    ).

run(Goal, Queue) :-
    setup_call_cleanup(nb_setval('$ampersand_task', Queue),
                       catch(first_outcome(Goal, Outcome), Ball, Outcome = exception(Ball)),
                       report(Outcome, Queue)).

first_outcome(Goal, Outcome) :-
    term_variables(Goal, Values),
    (   call_cleanup(Goal, Exhausted = true),
        (   Exhausted == true
        ->  Outcome = only_answer(Values)
        ;   Outcome = first_answer(Values)
        )
    ->  true
    ;   Outcome = failure
    ).

%   An owner that is cancelling may destroy the queue as soon as it sees `ended`.
report(Outcome, Queue) :-
    nb_setval('$ampersand_task', none),
    count(ampersand_cores, -1),
    thread_send_message(Queue, ended),
    (   catch(( portable(Outcome), thread_send_message(Queue, outcome(Outcome)) ),
              error(_, _),
              fail)
    ->  true
    ;   catch(thread_send_message(Queue, outcome(not_run)), error(_, _), true)
    ).

%   Running out of memory here says nothing about the owner, and attributed variables stay put.
portable(Outcome) :-
    nonvar(Outcome),
    \+ subsumes_term(exception(error(resource_error(_), _)), Outcome),
    term_attvars(Outcome, []).

%!  await_task(+Task, -Outcome) is det.
%
%   Outcome is only_answer(Values) or first_answer(Values), with the values of the goal's
%   variables; `failure`; exception(Ball); or `not_run`, if the owner must run the goal itself, as
%   when it has changed a flag that the goal can feel.

await_task(Task, Outcome) :-
    Task = task(_, Queue, Flags),
    (   inherited_flags(Flags)
    ->  setup_call_cleanup(count(ampersand_cores, -1),
                           thread_get_message(Queue, outcome(Outcome)),
                           count(ampersand_cores, 1))
    ;   stop_task(Task),
        Outcome = not_run
    ).

%!  reclaim_task(+Task) is det.
%
%   Frees a task that has been awaited.

reclaim_task(task(_, Queue, _)) :-
    message_queue_destroy(Queue),
    count(ampersand_tasks, -1).

%!  cancel_task(+Task) is det.
%
%   Stops a task, and with it those that it started, and frees it.

cancel_task(Task) :-
    stop_task(Task),
    reclaim_task(Task).

stop_task(Task) :-
    stop_task(Task, 0.0001).

%   Asks until it is obeyed. It polls, because a wait on a queue does not time out while a signal
%   is pending and blocked.
stop_task(Task, Pause) :-
    Task = task(Thread, Queue, _),
    (   thread_peek_message(Queue, ended)
    ->  true
    ;   catch(thread_signal(Thread, stop(Queue)), error(_, _), true),
        sleep(Pause),
        Longer is min(2 * Pause, 0.01),
        stop_task(Task, Longer)
    ).

%   No catch/3 can keep this ball: it is thrown again when the recovery goal ends. A thread that is
%   autoloading must finish, or the library would stay half loaded for every thread.
stop(Queue) :-
    (   nb_current('$ampersand_task', Queue),
        \+ autoloading
    ->  throw('$aborted')
    ;   true
    ).

autoloading :-
    prolog_current_frame(Frame),
    prolog_frame_attribute(Frame, parent_goal, system:'$undefined_procedure'(_, _, _, _)).
