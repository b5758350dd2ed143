:- module(ampersand_heartbeat,
          [ request_beat/2,             % +Periods, :Goal
            beat_period/1               % -Seconds
          ]).
:- set_module(base(system)).

/** <module> Interrupts, a millisecond from now

One thread serves all requests. It starts with the first and ends when they stop coming, so a
program that has finished its parallel work is left with no thread of ours.
*/

:- meta_predicate request_beat(+, 0).
:- dynamic request/3, running/0.
:- volatile request/3, running/0.

beat_period(0.001).
patience(20).           % periods without a request before the thread ends

%!  request_beat(+Periods, :Goal) is semidet.
%
%   Goal will interrupt this thread once, with signals blocked, within about that many periods.
%   Fails if the system has no thread to spare.

request_beat(Periods, Goal) :-
    thread_self(Me),
    get_time(Now),
    beat_period(Period),
    Due is Now + (Periods - 1) * Period,
    with_mutex(ampersand_heartbeat,
               ( ensure_running,
                 assertz(request(Me, Due, Goal)) )).

ensure_running :-
    running,
    !.
ensure_running :-
    catch(thread_create(serve(0), _, [detached(true), debug(false)]), error(_, _), fail),
    assertz(running).

serve(IdlePeriods) :-
    beat_period(Period),
    sleep(Period),
    (   request(_, _, _)
    ->  forall(take_due_request(Thread, Goal), interrupt(Thread, Goal)),
        serve(0)
    ;   patience(IdlePeriods)
    ->  (   with_mutex(ampersand_heartbeat, ( \+ request(_, _, _), retract(running) ))
        ->  true
        ;   serve(0)
        )
    ;   Longer is IdlePeriods + 1,
        serve(Longer)
    ).

%   A request that is over a second away was made before the clock was set back.
take_due_request(Thread, Goal) :-
    get_time(Now),
    request(Thread, Due, Goal),
    \+ ( Now < Due, Due < Now + 1 ),
    once(retract(request(Thread, Due, Goal))).

%   The thread may have ended since it asked.
interrupt(Thread, Goal) :-
    catch(thread_signal(Thread, sig_atomic(Goal)), error(_, _), true).
