:- module(ampersand_tasks,
          [ workers/1,                  % -Count
            core_is_free/0,
            start_task/2,               % +Goal, -Task
            await_task/3,               % +Task, :Goal, -Outcome
            task_column/2,              % +Task, -Column
            let_task_end/1,             % +Task
            lending_core/1,             % :Goal
            portable/1,                 % @Outcome
            reclaim_task/1,             % +Task
            cancel_task/1               % +Task
          ]).
:- set_module(base(system)).
:- use_module(effects).
:- use_module(hazards).
:- use_module(output).
:- use_module(pool).
:- use_module(stress).
:- use_module(tuning).

/** <module> Running a goal on another core

A running task has a thread to itself, and is cancelled by ending that thread. However it ends, it
leaves the stamp of what it reads, `ended` and its outcome, with what it printed, in a queue of
its own.
What is shared out is the cores: a task takes one, and a thread that waits for a task lends its own.
These flags keep the count:

    ampersand_cores     cores in use, besides the one that the program began with
    ampersand_tasks     tasks that have not been reclaimed
    ampersand_taken     tasks ever started
*/

:- meta_predicate
    await_task(+, 0, -),
    lending_core(0).

:- dynamic known_workers/1.
:- volatile known_workers/1.

tasks_a_worker(32).     % bounds a chain of tasks that each wait for the next
least_patience(1.0).    % seconds that a join waits for a goal whose output is due

%!  workers(-Count) is det.
%
%   The cores to use: AMPERSAND_WORKERS, or else all that the process may run on.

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
    read_seed,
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
    current_prolog_flag(cpu_count, All),
    (   catch(thread_affinity(main, Allowed, Allowed), error(_, _), fail)
    ->  length(Allowed, Usable),
        Count is min(All, Usable)
    ;   Count = All
    ).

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

%!  lending_core(:Goal) is semidet.
%
%   As once(Goal), while another thread may use this one's core.

lending_core(Goal) :-
    setup_call_cleanup(count(ampersand_cores, -1), once(Goal), count(ampersand_cores, 1)).

%!  start_task(+Goal, -Task) is semidet.
%
%   Starts a copy of Goal, or fails for want of a core or a thread. Call it with signals blocked,
%   and later one of reclaim_task/1 and cancel_task/1, likewise.

start_task(Goal, task(Thread, Queue, Flags, held(Stream, Column, Started))) :-
    take_core,
    message_queue_create(Queue),
    inherited_flags(Flags),
    current_column(Column),
    open_held(Column, Stream),
    get_time(Started),
    (   run_on_thread(run(Goal, Queue, Stream), Flags, Thread)
    ->  count(ampersand_tasks, 1),
        count(ampersand_taken, 1)
    ;   count(ampersand_cores, -1),
        message_queue_destroy(Queue),
        close_held(Stream),
        fail
    ).

%   This holds no mutex round flag/3. A beat can arrive inside flag/3, holding that one's mutex, and
%   would then take the two in the other order.
take_core :-
    core_is_free,
    workers(Workers),
    flag(ampersand_cores, Cores, Cores + 1),
    (   Cores + 1 < Workers
    ->  true
    ;   count(ampersand_cores, -1),
        fail
    ).

run(Goal, Queue, Stream) :-
    setup_call_cleanup(( nb_setval('$ampersand_task', Queue), set_output(Stream) ),
                       attempt(Goal, Queue, Stream, Outcome, Text),
                       report(Outcome, Text, Queue)).

%   Fails if the outcome might not be the owner's.
attempt(Goal, Queue, Stream, Outcome, Text) :-
    catch(database_stamp(Goal, Stamp), error(_, _), fail),
    thread_send_message(Queue, reads(Stamp)),
    note_private_state,
    catch(first_outcome(Goal, Outcome), Ball, Outcome = exception(Ball)),
    \+ used_private_state,
    catch(take_text(Stream, Text), error(_, _), fail).

first_outcome(Goal, Outcome) :-
    term_variables(Goal, Values),
    (   program_changes(terms)
    ->  '$term_size'(Goal, _, Before)
    ;   Before = unmeasured
    ),
    (   call_cleanup(Goal, Exhausted = true),
        (   holds_part_of_goal(Values, Goal, Before)
        ->  Outcome = spoiled
        ;   Exhausted == true
        ->  Outcome = only_answer(Values)
        ;   Outcome = first_answer(Values)
        )
    ->  true
    ;   Outcome = failure
    ).

%   The owner would get a copy of such a part, and setarg/3 on that would miss the original. A part
%   that is shared counts once in the size of Goal, which had Before cells. A list cell takes three.
holds_part_of_goal(Values, Goal, Before) :-
    integer(Before),
    '$term_size'(Goal, _, After),
    '$term_size'(Values, _, Size),
    length(Values, Count),
    After - Before < Size - 3 * Count.

%   An owner that is cancelling may destroy the queue and the stream as soon as it sees `ended`.
report(Outcome, Text, Queue) :-
    nb_setval('$ampersand_task', none),
    set_output(user_output),
    count(ampersand_cores, -1),
    thread_send_message(Queue, ended),
    (   string(Text),
        catch(( portable(Outcome), thread_send_message(Queue, outcome(Text-Outcome)) ),
              error(_, _),
              fail)
    ->  true
    ;   catch(thread_send_message(Queue, outcome(spoiled)), error(_, _), true)
    ).

%!  portable(@Outcome) is semidet.
%
%   Running out of memory here says nothing about the owner, and attributed variables stay put.

portable(Outcome) :-
    nonvar(Outcome),
    \+ subsumes_term(exception(error(resource_error(_), _)), Outcome),
    term_attvars(Outcome, []).

%!  await_task(+Task, :Goal, -Outcome) is det.
%
%   Prints what the task of Goal printed. Outcome is only_answer(Values) or first_answer(Values),
%   with the values of the goal's variables; `failure`; exception(Ball); or `not_run`, if the owner
%   must run the goal itself, as when it has changed a flag or a predicate that the goal reads.
%   It is `spoiled` if the goal ran to its end in vain.

await_task(Task, Goal, Outcome) :-
    Task = task(_, Queue, Flags, held(Stream, Column, Started)),
    get_time(Now),
    least_patience(Least),
    Deadline is Now + max(Least, 4 * (Now - Started)),
    (   inherited_flags(Flags),
        column_suits(Column, Goal),
        lending_core(wait_for_outcome(Queue, Stream, Deadline, Message)),
        \+ read_stale_clauses(Queue)
    ->  (   Message = Text-Sent,
            Sent \== spoiled,
            release_text(Text)
        ->  Outcome = Sent
        ;   Outcome = spoiled
        )
    ;   stop_task(Task),
        Outcome = not_run
    ).

%   Fails for a goal that has printed too much to hold, or that may never end and has printed
%   or read stale clauses.
wait_for_outcome(Queue, Stream, Deadline, Outcome) :-
    long_time(Pause),
    (   thread_get_message(Queue, outcome(Sent), [timeout(Pause)])
    ->  Outcome = Sent
    ;   character_count(Stream, Printed),
        most_held(Most),
        Printed =< Most,
        get_time(Now),
        \+ ( Printed > 0, Now > Deadline ),
        \+ read_stale_clauses(Queue),
        wait_for_outcome(Queue, Stream, Deadline, Outcome)
    ).

read_stale_clauses(Queue) :-
    thread_peek_message(Queue, reads(Stamp)),
    \+ stamp_holds(Stamp).

%!  task_column(+Task, -Column) is det.
%
%   The column at which the task's output was taken to start.

task_column(task(_, _, _, held(_, Column, _)), Column).

%!  let_task_end(+Task) is det.
%
%   Waits a moment for a task whose outcome is not wanted.

let_task_end(task(_, Queue, _, _)) :-
    range_time(Moment),
    ignore(thread_get_message(Queue, outcome(_), [timeout(Moment)])).

%!  reclaim_task(+Task) is det.
%
%   Frees a task that has been awaited.

reclaim_task(task(_, Queue, _, held(Stream, _, _))) :-
    close_held(Stream),
    message_queue_destroy(Queue),
    count(ampersand_tasks, -1).

%!  cancel_task(+Task) is det.
%
%   Stops a task, and with it those that it started, and frees it. Even with signals blocked, this
%   thread's own cancellation can surface in the wait, and the task must not be left running.

cancel_task(Task) :-
    catch(stop_task(Task), Ball, ( cancel_task(Task), throw(Ball) )),
    reclaim_task(Task).

stop_task(Task) :-
    stop_task(Task, 0.0001).

%   Asks until it is obeyed. It polls, because a wait on a queue does not time out while a signal
%   is pending and blocked.
stop_task(Task, Pause) :-
    Task = task(Thread, Queue, _, _),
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
    ->  abort_ball(Ball),
        throw(Ball)
    ;   true
    ).

abort_ball(Ball) :-
    current_prolog_flag(version, Version),
    (   Version >= 90313
    ->  Ball = unwind(abort)
    ;   Ball = '$aborted'
    ).

autoloading :-
    prolog_current_frame(Frame),
    prolog_frame_attribute(Frame, parent_goal, system:'$undefined_procedure'(_, _, _, _)).
