:- module(ampersand_offers,
          [ may_fork/0,
            offer/2,                    % +Goal, -Handle
            join/1,                     % +Handle
            spend_credit/1,             % +Price
            spend_time_since/1,         % +Start
            credit/1,                   % -Credit
            set_credit/1,               % +Credit
            deeper/1,                   % -Reserve
            enter_search/2,             % +Search, -Outside
            leave_search/1,             % +Outside
            open_searches/1,            % -Searches
            shared_time/1,              % -Seconds
            add_shared_time/1,          % +Seconds
            may_copy/0,
            affordable/2,               % @Term, +Seconds
            rest_after/2                % +Start, +Seconds
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [member/2]).
:- use_module(effects).
:- use_module(hazards).
:- use_module(heartbeat).
:- use_module(output).
:- use_module(stress).
:- use_module(tasks).
:- use_module(tuning).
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
Searches and loops pay from the same credit, and an open search counts as a level.

A thread's state is a global variable, and changes in place:

    thread(Reserve, Credit, Offers, Beat, RestUntil, Searches, Shared, Idle)
        Reserve     credit that a new offer must leave; grows with Offers
        Credit      offers that may still be made
        Offers      newest first
        Beat        `asked` while one is on its way, else `none`
        RestUntil   the time before which nothing is copied again
        Searches    those whose work is running, newest first
        Shared      the time for which its searches have had crews
        Idle        periods in a row in which its beats found a core free

    '$offer'(Goal, Place, Joined, Time, Below, Guard)
        Place       `here`, `kept` if it must stay, `withdrawn`, or sent(Task, Copy), with Goal as
                    it was when it was handed over
        Joined      bound from the moment that its join begins
        Time        when it was made
        Guard       a choice point whose removal withdraws the offer; Below is the one under it

Reserve, Offers, Searches and Joined are restored on backtracking; the rest is not. A beat may come
between any two calls, but touches only Credit, Beat, RestUntil, Idle, the Place of an offer not yet
Joined, and the crew of one of Searches.
*/

:- multifile user:exception/3, share_in_mid_step/1.

user:exception(undefined_global_variable, '$ampersand', retry) :-
    first_credit(Credit),
    nb_setval('$ampersand', thread(0, Credit, [], none, 0.0, [], 0.0, 0)).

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
    Thread = thread(Reserve, Credit, _, _, _, _, _, _),
    Credit > Reserve.

%!  offer(+Goal, -Handle) is det.
%
%   Leaves a choice point, so that failure, a cut or an exception withdraws the offer. The join
%   removes it. Goal must name its module: as a meta-argument it would be expanded a second time
%   at each link of a chain of forks.

offer(Goal, Handle) :-
    get_time(Now),
    prolog_current_choice(Below),
    Offer = '$offer'(Goal, here, _Joined, Now, Below, Guard),
    setup_call_cleanup(true, leave_choice_point, withdraw(Offer)),
    prolog_current_choice(Guard),
    push(Offer),
    (   stressed,
        hands_over_by_chance
    ->  sig_atomic(hand_over_now(Offer))
    ;   true
    ),
    Handle = Offer.

leave_choice_point.
leave_choice_point :- fail.

push(Offer) :-
    b_getval('$ampersand', Thread),
    Thread = thread(Reserve0, _, Offers, _, _, _, _, _),
    credit_a_level(Level),
    Reserve is Reserve0 + Level,
    setarg(1, Thread, Reserve),
    setarg(3, Thread, [Offer|Offers]),
    spend_credit(1).

%!  spend_credit(+Price) is det.
%!  spend_time_since(+Start) is det.
%
%   The second pays for a test that took time in proportion to its input.

spend_credit(Price) :-
    b_getval('$ampersand', Thread),
    Thread = thread(_, Credit0, _, Beat, _, _, _, _),
    Credit is Credit0 - Price,
    nb_setarg(2, Thread, Credit),
    (   Beat == asked
    ->  true
    ;   sig_atomic(ask_for_beat(Thread, 1))
    ).

spend_time_since(Start) :-
    get_time(Now),
    rest_a_copy(Factor),
    credit_a_beat(Income),
    beat_period(Period),
    Price is truncate(Factor * (Now - Start) / Period * Income),
    spend_credit(Price).

%!  deeper(-Reserve) is det.
%
%   Counts one more level, until backtracking. Reserve is the one from before.

deeper(Reserve0) :-
    b_getval('$ampersand', Thread),
    arg(1, Thread, Reserve0),
    credit_a_level(Level),
    Reserve is Reserve0 + Level,
    setarg(1, Thread, Reserve).

%!  enter_search(+Search, -Outside) is det.
%!  leave_search(+Outside) is det.
%!  open_searches(-Searches) is det.
%
%   The first two go round the work of a search.

enter_search(Search, outside(Thread, Reserve, Searches)) :-
    deeper(Reserve),
    b_getval('$ampersand', Thread),
    arg(6, Thread, Searches),
    setarg(6, Thread, [Search|Searches]),
    (   stressed,
        one_in(2),
        hands_over_by_chance,
        may_copy
    ->  sig_atomic(ignore(share_in_mid_step([Search])))
    ;   true
    ).

leave_search(outside(Thread, Reserve, Searches)) :-
    setarg(1, Thread, Reserve),
    setarg(6, Thread, Searches).

open_searches(Searches) :-
    b_getval('$ampersand', Thread),
    arg(6, Thread, Searches).

%!  shared_time(-Seconds) is det.
%!  add_shared_time(+Seconds) is det.

shared_time(Seconds) :-
    b_getval('$ampersand', Thread),
    arg(7, Thread, Seconds).

add_shared_time(Seconds) :-
    b_getval('$ampersand', Thread),
    arg(7, Thread, Before),
    After is Before + Seconds,
    nb_setarg(7, Thread, After).

withdraw(Offer) :-
    arg(2, Offer, Place),
    nb_setarg(2, Offer, withdrawn),
    (   Place = sent(Task, _)
    ->  cancel_task(Task)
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
    b_getval('$ampersand', Thread),
    outcome(Offer, Thread, Outcome, Column),
    pop_finished(Thread),
    deliver(Outcome, Column, Goal).
join(Handle) :-
    type_error(ampersand_handle, Handle).

%   A task serves one join. If backtracking brings the join round again, the goal is here again.
%   A goal that has changed since its hand-over was not independent after all.
outcome(Offer, Thread, Outcome, Column) :-
    Offer = '$offer'(Goal, Place, _, _, _, _),
    (   Place = sent(Task, Copy),
        is_open(Offer, Thread)
    ->  (   Goal =@= Copy
        ->  await_task(Task, Goal, Outcome),
            task_column(Task, Column),
            sig_atomic(( reclaim_task(Task), nb_setarg(2, Offer, here) ))
        ;   sig_atomic(( nb_setarg(2, Offer, here), cancel_task(Task) )),
            Outcome = not_run
        )
    ;   Outcome = not_run
    ).

%   Fails for the copy of an offer, which tabling and shift/1 make with a continuation.
is_open(Offer, Thread) :-
    arg(3, Thread, Offers),
    member(Open, Offers),
    same_term(Open, Offer),
    !.

%   Joins need not nest, so an offer leaves the stack only with those above it.
pop_finished(Thread) :-
    Thread = thread(Reserve0, _, Offers, _, _, _, _, _),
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
    ->  surviving_choice(Guard, Below, Choice),
        prolog_cut_to(Choice)
    ;   true
    ).

%   Below itself, unless a soft cut has removed it since the offer was made.
surviving_choice(Newer, Below, Choice) :-
    prolog_choice_attribute(Newer, parent, Parent),
    (   Parent > Below
    ->  surviving_choice(Parent, Below, Choice)
    ;   Choice = Parent
    ).

%   An outcome has only the first answer. The others are found by running the goal again,
%   and no thread waits on a choice point.
deliver(not_run, _, Goal) :-
    call(Goal).
deliver(spoiled, _, Goal) :-
    call_without_forks(Goal).
deliver(only_answer(Values), _, Goal) :-
    term_variables(Goal, Values).
deliver(first_answer(Values), Column, Goal) :-
    (   term_variables(Goal, Values)
    ;   skip_answers(1, Column, call_without_forks(Goal))
    ).
deliver(failure, _, _) :-
    fail.
deliver(exception(Ball), _, _) :-
    throw(Ball).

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

ask_for_beat(Thread, Periods) :-
    (   request_beat(Periods, beat(Periods))
    ->  nb_setarg(4, Thread, asked)
    ;   true
    ).

%   Beats go on while they have something to do, so a thread at rest is left in peace. A search
%   is shared at its own steps, and needs fewer beats than forks do.
beat(Periods) :-
    b_getval('$ampersand', Thread),
    nb_setarg(4, Thread, none),
    refill(Thread, Periods, Credit),
    arg(3, Thread, Offers),
    (   may_copy
    ->  open_offers(Offers, [], OldestFirst),
        hand_over(OldestFirst)
    ;   true
    ),
    arg(6, Thread, Searches),
    use_idle_core(Thread, Periods, Searches),
    (   Offers == [],
        Searches == [],
        first_credit(Enough),
        Credit >= Enough
    ->  true
    ;   Offers == [],
        Searches \== []
    ->  slow_beat(Slow),
        ask_for_beat(Thread, Slow)
    ;   ask_for_beat(Thread, 1)
    ).

use_idle_core(Thread, Periods, Searches) :-
    arg(8, Thread, Idle0),
    idle_beats(Enough),
    (   \+ may_copy
    ->  Idle = 0
    ;   Idle0 + Periods > Enough,
        share_in_mid_step(Searches)
    ->  Idle = 0
    ;   Idle is Idle0 + Periods
    ),
    nb_setarg(8, Thread, Idle).

%   While every core is busy, only a search that lasts for several periods is worth opening.
refill(Thread, Periods, Credit) :-
    arg(2, Thread, Credit0),
    credit_a_beat(Income),
    credit_a_level(Level),
    most_levels(Levels),
    (   core_is_free
    ->  Paid = Periods
    ;   Paid = 1
    ),
    Credit is min(Credit0 + Paid * Income, Level * Levels),
    nb_setarg(2, Thread, Credit).

%!  may_copy is semidet.
%
%   A core is free, and this thread is not resting. Another thread would not see the database as a
%   transaction does.

may_copy :-
    core_is_free,
    b_getval('$ampersand', Thread),
    arg(5, Thread, RestUntil),
    get_time(Now),
    (   Now >= RestUntil
    ->  true
    ;   stressed
    ),
    \+ current_transaction(_).

%!  rest_after(+Start, +Seconds) is det.
%
%   Rests from copying, to make up for Seconds that were lost at Start.

rest_after(Start, Seconds) :-
    b_getval('$ampersand', Thread),
    arg(5, Thread, Before),
    rest_a_copy(Factor),
    RestUntil is max(Before, Start + Factor * Seconds),
    nb_setarg(5, Thread, RestUntil).

%!  affordable(@Term, +Seconds) is semidet.
%
%   To copy Term costs a small share of Seconds. So does this test.

affordable(Term, Seconds) :-
    cell_time(Cell),
    rest_a_copy(Factor),
    Most is truncate(Seconds / (Factor * Cell)),
    '$term_size'(Term, Most, _).

open_offers([], Open, Open).
open_offers([Offer|Older], Newer, Open) :-
    Offer = '$offer'(_, Place, Joined, _, _, _),
    (   Place == here,
        var(Joined)
    ->  open_offers(Older, [Offer|Newer], Open)
    ;   open_offers(Older, Newer, Open)
    ).

hand_over([]).
hand_over([Offer|Newer]) :-
    Offer = '$offer'(_, _, _, Time, _, _),
    get_time(Start),
    hand_over_time(Age),
    (   Start - Time >= Age,
        core_is_free
    ->  statistics(cputime, Before),
        hand_over_now(Offer),
        statistics(cputime, After),
        rest_after(Start, After - Before),
        hand_over(Newer)
    ;   true
    ).

hand_over_now(Offer) :-
    (   Offer = '$offer'(Goal, here, _, _, _, _),
        may_copy
    ->  place(Goal, Offer)
    ;   true
    ).

%   The copy is linked in, since nb_setarg/3 would duplicate its ground parts.
place(Goal, Offer) :-
    (   ( term_attvars(Goal, [_|_]) ; under_limit )
    ->  nb_setarg(2, Offer, kept)
    ;   snapshot_of(Goal, Copy),
        start_task(ampersand_offers:( restore_credit, Goal ), Task)
    ->  nb_setarg(2, Offer, sent(Task, none)),
        arg(2, Offer, Sent),
        nb_linkarg(2, Sent, Copy)
    ;   true
    ).

%   copy_term/2 shares the ground parts, which only setarg/3 can change.
snapshot_of(Goal, Copy) :-
    (   program_changes(terms)
    ->  duplicate_term(Goal, Copy)
    ;   copy_term(Goal, Copy)
    ).

%   A task owes nothing for the one that its thread ran before.
restore_credit :-
    first_credit(Credit),
    set_credit(Credit).

%!  credit(-Credit) is det.
%!  set_credit(+Credit) is det.

credit(Credit) :-
    b_getval('$ampersand', Thread),
    arg(2, Thread, Credit).

set_credit(Credit) :-
    b_getval('$ampersand', Thread),
    nb_setarg(2, Thread, Credit).
