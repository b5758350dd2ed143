:- module(ampersand_pool,
          [ inherited/1,                % ?Flag
            inherited_flags/1,          % -Flags
            run_on_thread/3             % :Job, +Flags, -Thread
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [max_member/2, member/2]).

/** <module> Threads that are kept for a moment

Starting a thread is cheap, but growing its stacks again is not. So a thread that has done a job
waits a little for another before it ends. It keeps the flags that it was created with, and so
serves only threads whose flags agree with them.
*/

:- meta_predicate run_on_thread(0, +, -).
:- dynamic idle/3.
:- volatile idle/3.

patience(1.0).          % seconds

%!  inherited(?Flag) is nondet.
%
%   The flags that a goal can feel, in what it computes or prints.

inherited(Flag) :-
    member(Flag, [ character_escapes_unicode, double_quotes, float_format, float_overflow,
                   float_rounding, float_undefined, float_underflow, float_zero_div, iso,
                   max_rational_size, max_rational_size_action, occurs_check, prefer_rationals,
                   print_write_options, stack_limit, write_attributes ]).

%!  inherited_flags(-Flags) is det.

inherited_flags(Flags) :-
    findall(Flag-Value, ( inherited(Flag), current_prolog_flag(Flag, Value) ), Flags).

%!  run_on_thread(:Job, +Flags, -Thread) is semidet.
%
%   Has Thread run a copy of Job, under the caller's inherited_flags/1. Fails if the system has no
%   thread or memory to spare.

run_on_thread(Job, Flags, Thread) :-
    catch(idle_or_new(Flags, Thread), error(_, _), fail),
    catch(thread_send_message(Thread, job(Job)),
          error(_, _),
          ( thread_send_message(Thread, job(true)), fail )).

idle_or_new(Flags, Thread) :-
    (   claim(Flags, Thread)
    ->  true
    ;   new_thread(Flags, Thread)
    ).

%   A thread must end with the current output that it began with, or SWI-Prolog miscounts the
%   references to both streams. So it begins with user_output, and each job puts that back.
new_thread(Flags, Thread) :-
    current_output(Out),
    setup_call_cleanup(set_output(user_output),
                       thread_create(serve(Flags), Thread, [detached(true), debug(false)]),
                       set_output(Out)).

%   The largest stacks go first, so that few threads grow large, and those few stay alive.
claim(Flags, Thread) :-
    with_mutex(ampersand_pool,
               ( findall(Bytes-Thread, idle(Thread, Flags, Bytes), Candidates),
                 max_member(_-Thread, Candidates),
                 retractall(idle(Thread, _, _)) )).

%   A job that aborts ends its thread, which is no news. Failing to repeat/0 empties the stacks.
serve(Flags) :-
    assertz(user:thread_message_hook(abnormal_thread_completion(_, _), _, _)),
    thread_self(Me),
    repeat,
    (   next_job(Me, Job)
    ->  ignore(Job),
        statistics(global, Bytes),
        with_mutex(ampersand_pool, assertz(idle(Me, Flags, Bytes))),
        fail
    ;   !
    ).

%   A thread that has been claimed must wait, however long its job takes to arrive.
next_job(Me, Job) :-
    patience(Seconds),
    (   thread_get_message(Me, job(Job), [timeout(Seconds)])
    ->  true
    ;   \+ claim(_, Me),
        next_job(Me, Job)
    ).
