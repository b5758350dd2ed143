:- module(ampersand_offers,
          [ may_fork/0,
            offer/2,                    % +Goal, -Handle
            join/1                      % +Handle
          ]).
:- use_module(heartbeat).
:- use_module(tasks).
:- autoload(library(error), [instantiation_error/1, type_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> Which goals are offered, and which are handed over

A fork copies nothing: it pushes an offer on a stack that is private to its thread. About once a
millisecond a beat interrupts the thread, even in code that knows nothing of this library. If a core
is free, the beat hands over the oldest offer, which is likely to be the largest. A join that finds
its offer still here calls the goal.

Even an offer costs as much as a dozen calls, so a thread pays for each from a credit that the beats
refill, and the deeper its stack of offers, the more credit it must have left. A thread that forks
too often thus gives up its deepest forks first, and settles at the depth that it can afford.

A thread's state is a global variable, and changes in place:

    thread(Reserve, Credit, Offers, Beat, RestUntil)
        Reserve     credit that a new offer must leave; grows with Offers
        Credit      offers that may still be made
        Offers      newest first
        Beat        `asked` while one is on its way, else `none`
        RestUntil   the time before which nothing is copied again

    '$offer'(Goal, Place, Joined, Time, Below, Guard)
        Place       `here`, `kept` if it must stay, a task, or `withdrawn`
        Joined      bound from the moment that its join begins
        Time        when it was made
        Guard       a choice point whose removal withdraws the offer; Below is the one under it

Reserve, Offers and Joined are restored on backtracking; the rest is not. A beat may come between
any two calls, but touches only Credit, Beat, RestUntil, and the Place of an offer not yet Joined.
*/

credit_a_level(64).
credit_a_beat(12).
most_levels(16).
least_age(0.0003).      % seconds; what is joined sooner does not pay for a thread
rest_a_copy(10).        % so that copying takes about a tenth of a thread's time at most

:- multifile user:exception/3.

user:exception(undefined_global_variable, '$ampersand', retry) :-
    first_credit(Credit),
    nb_setval('$ampersand', thread(0, Credit, [], none, 0.0)).

%   Enough levels that the first sequential leaf is a small part of a core's share.
first_credit(Credit) :-
    workers(Workers),
    credit_a_level(Level),
    (   Workers =:= 1
    ->  Credit = 0
    ;   Credit is Level * (4 + 2 * msb(Workers))
    ).

%!  may_fork is semidet.
%
%   A fork here would be offered. Either outcome is always safe: this only chooses between a
%   parallel body and a sequential copy.

may_fork :-
    b_getval('$ampersand', Thread),
    Thread = thread(Reserve, Credit, _, _, _),
    Credit > Reserve.

%!  offer(+Goal, -Handle) is det.
%
%   Leaves a choice point, so that failure, a cut or an exception withdraws the offer. The join
%   removes it.

offer(Goal, Handle) :-
    get_time(Now),
    prolog_current_choice(Below),
    Offer = '$offer'(Goal, here, _Joined, Now, Below, Guard),
    setup_call_cleanup(true, leave_choice_point, withdraw(Offer)),
    prolog_current_choice(Guard),
    push(Offer),
    Handle = Offer.

leave_choice_point.
leave_choice_point :- fail.

push(Offer) :-
    b_getval('$ampersand', Thread),
    Thread = thread(Reserve0, Credit0, Offers, _, _),
    credit_a_level(Level),
    Reserve is Reserve0 + Level,
    Credit is Credit0 - 1,
    setarg(1, Thread, Reserve),
    nb_setarg(2, Thread, Credit),
    setarg(3, Thread, [Offer|Offers]),
    (   arg(4, Thread, asked)
    ->  true
    ;   sig_atomic(ask_for_beat(Thread))
    ).

withdraw(Offer) :-
    arg(2, Offer, Place),
    nb_setarg(2, Offer, withdrawn),
    (   compound(Place)
    ->  cancel_task(Place)
    ;   true
    ).

%!  join(+Handle) is nondet.
%
%   Gives the answers of the goal of Handle.

join(Handle) :-
    var(Handle),
    !,
    instantiation_error(Handle).
join('$deferred'(Goal)) :-
    !,
    call(Goal).
join(Offer) :-
    Offer = '$offer'(Goal, _, joined, _, _, _),
    !,
    outcome(Offer, Outcome),
    b_getval('$ampersand', Thread),
    pop_finished(Thread),
    deliver(Outcome, Goal).
join(Handle) :-
    type_error(ampersand_handle, Handle).

%   A task serves one join. If backtracking brings the join round again, the goal is here again.
outcome(Offer, Outcome) :-
    arg(2, Offer, Place),
    (   compound(Place)
    ->  await_task(Place, Outcome),
        sig_atomic(( reclaim_task(Place), nb_setarg(2, Offer, here) ))
    ;   Outcome = not_run
    ).

%   Joins need not nest, so an offer leaves the stack only with those above it.
pop_finished(Thread) :-
    Thread = thread(Reserve0, _, Offers, _, _),
    (   Offers = [Offer|Older],
        finished(Offer)
    ->  credit_a_level(Level),
        Reserve is Reserve0 - Level,
        setarg(1, Thread, Reserve),
        setarg(3, Thread, Older),
        drop_guard(Offer),
        pop_finished(Thread)
    ;   true
    ).

finished('$offer'(_, Place, Joined, _, _, _)) :-
    (   nonvar(Joined)
    ->  true
    ;   Place == withdrawn
    ).

%   A guard under another choice point must stay: backtracking may reopen its offer.
drop_guard('$offer'(_, Place, _, _, Below, Guard)) :-
    prolog_current_choice(Newest),
    (   Newest == Guard,
        Place \== withdrawn
    ->  prolog_cut_to(Below)
    ;   true
    ).

%   An outcome has only the first answer. The goal is pure, so the others are found by running it
%   again, and no thread waits on a choice point.
deliver(not_run, Goal) :-
    call(Goal).
deliver(only_answer(Values), Goal) :-
    term_variables(Goal, Values).
deliver(first_answer(Values), Goal) :-
    (   term_variables(Goal, Values)
    ;   answers_but_first(Goal)
    ).
deliver(failure, _) :-
    fail.
deliver(exception(Ball), _) :-
    throw(Ball).

answers_but_first(Goal) :-
    Seen = seen(none),
    call_without_forks(Goal),
    (   arg(1, Seen, none)
    ->  nb_setarg(1, Seen, first),
        fail
    ;   true
    ).

%   What it handed over would be run again in its turn, and so on all down a recursion.
call_without_forks(Goal) :-
    current_prolog_flag(max_tagged_integer, AllCredit),
    add_to_reserve(AllCredit),
    call(Goal),
    add_to_reserve(-AllCredit).

add_to_reserve(Change) :-
    b_getval('$ampersand', Thread),
    arg(1, Thread, Reserve0),
    Reserve is Reserve0 + Change,
    setarg(1, Thread, Reserve).

ask_for_beat(Thread) :-
    (   request_beat(beat)
    ->  nb_setarg(4, Thread, asked)
    ;   true
    ).

%   Beats go on while they have something to do, so a thread at rest is left in peace.
beat :-
    b_getval('$ampersand', Thread),
    nb_setarg(4, Thread, none),
    refill(Thread, Credit),
    arg(3, Thread, Offers),
    (   may_copy(Thread)
    ->  open_offers(Offers, [], OldestFirst),
        hand_over(OldestFirst, Thread)
    ;   true
    ),
    (   Offers == [],
        first_credit(Enough),
        Credit >= Enough
    ->  true
    ;   ask_for_beat(Thread)
    ).

refill(Thread, Credit) :-
    arg(2, Thread, Credit0),
    credit_a_beat(Income),
    credit_a_level(Level),
    most_levels(Levels),
    Credit is min(Credit0 + Income, Level * Levels),
    nb_setarg(2, Thread, Credit).

%   Another thread would not see the database as a transaction does.
may_copy(thread(_, _, _, _, RestUntil)) :-
    core_is_free,
    get_time(Now),
    Now >= RestUntil,
    \+ current_transaction(_).

open_offers([], Open, Open).
open_offers([Offer|Older], Newer, Open) :-
    Offer = '$offer'(_, Place, Joined, _, _, _),
    (   Place == here,
        var(Joined)
    ->  open_offers(Older, [Offer|Newer], Open)
    ;   open_offers(Older, Newer, Open)
    ).

hand_over([], _).
hand_over([Offer|Newer], Thread) :-
    Offer = '$offer'(Goal, _, _, Time, _, _),
    get_time(Start),
    least_age(Age),
    (   Start - Time >= Age,
        core_is_free
    ->  statistics(cputime, Before),
        place(Goal, Place),
        nb_setarg(2, Offer, Place),
        statistics(cputime, After),
        rest_a_copy(Factor),
        RestUntil is Start + Factor * (After - Before),
        nb_setarg(5, Thread, RestUntil),
        hand_over(Newer, Thread)
    ;   true
    ).

place(Goal, Place) :-
    (   term_attvars(Goal, [_|_])
    ->  Place = kept
    ;   start_task(ampersand_offers:( restore_credit, Goal ), Task)
    ->  Place = Task
    ;   Place = here
    ).

%   A task owes nothing for the one that its thread ran before.
restore_credit :-
    b_getval('$ampersand', Thread),
    first_credit(Credit),
    nb_setarg(2, Thread, Credit).
