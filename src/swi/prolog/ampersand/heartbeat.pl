:- module(ampersand_heartbeat,
          [ request_beat/1,             % :Goal
            beat_period/1               % -Seconds
          ]).
:- set_module(base(system)).

/** <module> Interrupts, a millisecond from now

One thread serves all requests. It starts with the first and ends when they stop coming, so a
program that has finished its parallel work is left with no thread of ours.
*/

:- meta_predicate request_beat(0).
:- dynamic request/2, running/0.
:- volatile request/2, running/0.

beat_period(0.001).
patience(20).           % periods without a request before the thread ends

%!  request_beat(:Goal) is semidet.
%
%   Goal will interrupt this thread once, with signals blocked. Fails if the system has no thread
%   to spare.

request_beat(Goal) :-
    thread_self(Me),
    with_mutex(ampersand_heartbeat,
               ( ensure_running,
                 assertz(request(Me, Goal)) )).

ensure_running :-
    running,
    !.
ensure_running :-
    catch(thread_create(serve(0), _, [detached(true), debug(false)]), error(_, _), fail),
    assertz(running).

serve(IdlePeriods) :-
    beat_period(Period),
    sleep(Period),
    (   request(_, _)
    ->  forall(retract(request(Thread, Goal)), interrupt(Thread, Goal)),
        serve(0)
    ;   patience(IdlePeriods)
    ->  (   with_mutex(ampersand_heartbeat, ( \+ request(_, _), retract(running) ))
        ->  true
        ;   serve(0)
        )
    ;   Longer is IdlePeriods + 1,
        serve(Longer)
    ).

%   The thread may have ended since it asked.
interrupt(Thread, Goal) :-
    catch(thread_signal(Thread, sig_atomic(Goal)), error(_, _), true).
