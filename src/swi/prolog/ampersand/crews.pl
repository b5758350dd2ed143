:- module(ampersand_crews,
          [ new_crew/3,                 % +First, +Answers, -Crew
            recruit/2,                  % +Crew, +Job
            crew_result/4,              % +Crew, +Job, +Patience, -Result
            dismiss/1                   % +Crew
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(effects).
:- use_module(generators).
:- use_module(hazards).
:- use_module(offers).
:- use_module(output).
:- use_module(pool).
:- use_module(stress).
:- use_module(tasks).
:- use_module(tuning).
:- set_prolog_flag(optimise, true).

/** <module> The threads that run the rest of a search

A job is `(Generator, Work)` as it was on entry. Each worker of a crew has a copy, and runs the
generator for itself, once. It claims the next range of items, skips to it, does their work, and claims
again. The owner does none of the work: it lends its core, and replays the ranges in order.

    crew(Claims, Order, First, Column, Flags, Answers)
        Claims      a queue with one message: the first item that nobody has claimed
        Order       a queue of range(From, To, Events), in the order of the items
        First       the crew's first item
        Column      where every text is taken to start
        Flags       the owner's, when the crew began
        Answers     `sent`, or `withheld` if the owner must find them itself, and the crew only
                    skips the ranges that have none

Events is the worker's own queue. For each of its ranges it holds any number of answers(List), and
then one of these. Each comes as Text-Event, with what was printed since the one before.

    done                the range is finished
    exhausted           so is the generator
    exception(Ball)
    stopped(Why)        the owner must go on by itself: `dense` if sharing does not pay, `spoiled`
                        if the next event cannot be sent
*/

:- thread_local worker/3.       % Order, Task, Events
:- volatile worker/3.

%!  new_crew(+First, +Answers, -Crew) is det.
%!  dismiss(+Crew) is det.
%
%   Call both with signals blocked.

new_crew(First, Answers, crew(Claims, Order, First, Column, Flags, Answers)) :-
    message_queue_create(Claims),
    message_queue_create(Order),
    thread_send_message(Claims, First),
    current_column(Column),
    inherited_flags(Flags).

dismiss(Crew) :-
    Crew = crew(Claims, Order, _, _, _, _),
    (   retract(worker(Order, Task, Events))
    ->  call_cleanup(cancel_task(Task), ( message_queue_destroy(Events), dismiss(Crew) ))
    ;   message_queue_destroy(Claims),
        message_queue_destroy(Order)
    ).

%!  recruit(+Crew, +Job) is det.
%
%   Starts a worker on each free core.

recruit(Crew, Job) :-
    (   core_is_free,
        \+ complete(Crew),
        sig_atomic(start_worker(Crew, Job))
    ->  recruit(Crew, Job)
    ;   true
    ).

complete(crew(_, Order, _, _, _, _)) :-
    findall(Task, worker(Order, Task, _), Tasks),
    length(Tasks, Count),
    workers(Workers),
    Count >= Workers.

start_worker(Crew, Job) :-
    arg(2, Crew, Order),
    message_queue_create(Events),
    (   start_task(ampersand_crews:work(Crew, Events, Job), Task)
    ->  assertz(worker(Order, Task, Events))
    ;   message_queue_destroy(Events),
        fail
    ).

%!  crew_result(+Crew, +Job, +Patience, -Result) is nondet.
%
%   Result is `answer` for each answer of Job, which is bound to it. The last is `exhausted`, or
%   stopped(Why, From, To, Answers, Column): the owner must go on from item From, and has had Answers
%   answers of the items up to To. Why is `slow` if nothing came for Patience seconds, nor for a
%   quarter of the crew's age.

crew_result(Crew, Job, Patience, Result) :-
    term_variables(Job, Values),
    arg(3, Crew, First),
    Reader = reader(none, First, First, 0),     % Events, From, To, Answers
    get_time(Start),
    repeat,
    get_time(Now),
    Age is Now - Start,
    Longer is max(Patience, Age / 4),
    next_event(Crew, Job, Age, Longer, Reader, Event),
    (   Event = answers(Answers)
    ->  length(Answers, Count),
        add(4, Reader, Count),
        member(Values, Answers),
        Result = answer
    ;   Event == done
    ->  end_range(Reader),
        fail
    ;   !,
        last_result(Event, Crew, Reader, Result)
    ).

end_range(Reader) :-
    arg(3, Reader, To),
    Next is To + 1,
    nb_setarg(1, Reader, none),
    nb_setarg(2, Reader, Next),
    nb_setarg(3, Reader, Next),
    nb_setarg(4, Reader, 0).

%   The other workers are about to end, and a thread that ends its task can be used again.
last_result(exhausted, crew(_, Order, _, _, _, _), _, exhausted) :-
    forall(worker(Order, Task, _), let_task_end(Task)).
last_result(exception(Ball), _, _, _) :-
    throw(Ball).
last_result(stopped(Why), Crew, reader(_, From, To, Answers),
            stopped(Why, From, To, Answers, Column)) :-
    arg(4, Crew, Column).

next_event(Crew, Job, Age, Patience, Reader, Event) :-
    Crew = crew(_, _, _, Column, Flags, _),
    (   arg(1, Reader, none),
        \+ inherited_flags(Flags)
    ->  Event = stopped(spoiled)
    ;   open_range(Crew, Job, Patience, Reader),
        receive_event(Reader, Age, Patience, Text-Sent)
    ->  (   column_suits(Column, Job),
            release_text(Text)
        ->  Event = Sent
        ;   Event = stopped(spoiled)
        )
    ;   Event = stopped(slow)
    ).

open_range(Crew, Job, Patience, Reader) :-
    (   arg(1, Reader, none)
    ->  arg(2, Crew, Order),
        lending_core(( recruit(Crew, Job),
                       \+ \+ worker(Order, _, _),
                       thread_get_message(Order, range(_, To, Events), [timeout(Patience)]) )),
        nb_setarg(1, Reader, Events),
        nb_setarg(3, Reader, To)
    ;   true
    ).

%   To be woken for each of many answers costs more than they do, so the owner lets them gather.
receive_event(reader(Events, _, _, Answers), Age, Patience, Message) :-
    (   message_queue_property(Events, size(0))
    ->  lending_core(( gather(Answers, Age),
                       thread_get_message(Events, Message, [timeout(Patience)]) ))
    ;   thread_get_message(Events, Message)
    ).

gather(Answers, Age) :-
    (   Answers > 1
    ->  range_aim(Age, Range),
        Seconds is Range / 4,
        sleep(Seconds)
    ;   true
    ).

add(Field, Record, Amount) :-
    arg(Field, Record, Old),
    New is Old + Amount,
    nb_setarg(Field, Record, New).

%   A worker's state changes in place. Its times are the thread's CPU time.
%
%       shift(From, To, Began, Held, Since, Lost, Crew, Events, Batch, Hired)
%           From, To    its range
%           Began       when it had skipped to that range
%           Held        cells that it has sent since its queue was last empty
%           Since       when it last judged whether sharing pays; `none` before its first item
%           Lost        the time since then that the owner alone would not have spent
%           Batch       batch(Answers, Cells, Printed, Lone, Due): answers not yet sent, newest
%                       first; their size; the characters printed before them; how many answers have
%                       gone alone; and until when the next may wait. Printed is `never` for a job
%                       whose every answer must be checked against the owner's column.
%           Hired       when it joined the crew

:- public work/3.

work(Crew, Events, Job) :-
    search_effects(Job, Class),
    memberchk(Class-Printed, [blind-0, columns-never]),
    credit_a_worker(Credit),
    set_credit(Credit),
    statistics(cputime, Hired),
    Batch = batch([], 0, Printed, 0, 0.0),
    Shift = shift(0, 0, 0.0, 0, none, 0.0, Crew, Events, Batch, Hired),
    arg(4, Crew, Column),
    current_output(Out),
    set_stream(Out, line_position(Column)),
    claim(Shift, 1),
    catch(last_event(Job, Shift, Event), Ball, Event = exception(Ball)),
    (   portable(Event),
        Event \== stopped(spoiled),
        send(Shift, Event, 0)
    ->  true
    ;   thread_send_message(Events, ""-stopped(spoiled))
    ),
    fail.                                       % a task's answer would be sent back

last_event(Job, Shift, Event) :-
    term_variables(Job, Values),
    Job = (Generator, Work),
    (   deeper(_),
        indexed(Generator, Indexed),
        claimed_step(Indexed, Work, Shift, Step),
        (   Step = stopped(Why)
        ->  true
        ;   call(Step),
            refused_answer(Shift, Values, Why)
        )
    ->  Event = stopped(Why)
    ;   Event = exhausted
    ).

%   Step is the goal for each part of the worker's ranges in turn, or stopped(Why).
claimed_step(numbered(Generator), Work, Shift, Step) :-
    !,
    numbered(Generator, Item),
    Shift = shift(From, To, _, _, _, _, _, _, _, _),
    Item >= From,
    (   Item > To,
        refused_range(Shift, counted, Why)
    ->  Step = stopped(Why)
    ;   arg(1, Shift, Start),
        Item >= Start,
        (   Item =:= Start
        ->  begin_range(Shift)
        ;   true
        ),
        Step = Work
    ).
claimed_step(Indexed, Work, Shift, Step) :-
    repeat,
    Shift = shift(From, To, _, _, _, _, _, _, _, _),
    begin_range(Shift),
    (   item_range(Indexed, From, To, Items),
        Step = (Items, Work)
    ;   last_item(Indexed, To)
    ->  !,
        fail
    ;   refused_range(Shift, indexed, Why),
        Step = stopped(Why)
    ).

claim(Shift, Size) :-
    Shift = shift(_, _, _, _, _, _, crew(Claims, Order, _, _, _, _), Events, _, _),
    thread_get_message(Claims, From),
    To is From + Size - 1,
    Next is To + 1,
    thread_send_message(Order, range(From, To, Events)),
    thread_send_message(Claims, Next),
    nb_setarg(1, Shift, From),
    nb_setarg(2, Shift, To).

%   The time since the last range went on skipping.
begin_range(Shift) :-
    statistics(cputime, Now),
    Shift = shift(_, _, Ended, _, Since, _, _, _, _, _),
    (   Since == none
    ->  nb_setarg(5, Shift, Now)
    ;   add(6, Shift, Now - Ended)
    ),
    nb_setarg(3, Shift, Now).

%   Ends a range and claims the next. Succeeds only if the worker must stop instead.
refused_range(Shift, Kind, Why) :-
    Shift = shift(From, To, Began, _, _, _, _, _, _, Hired),
    statistics(cputime, Now),
    Size is To - From + 1,
    next_size(Size, Now - Began, Now - Hired, Next),
    (   Kind == counted
    ->  item_time(Counting),
        add(6, Shift, Size * Counting)
    ;   true
    ),
    most_held(Most),
    most_ahead(Ranges),
    (   send(Shift, done, Most // Ranges)
    ->  nb_setarg(3, Shift, Now),
        claim(Shift, Next),
        \+ pays(Shift),
        Why = dense
    ;   Why = spoiled
    ).

%   Passes an answer on. Succeeds only if the worker must stop instead. Answers go in batches if
%   the range has many items, or if they come fast. One that follows text goes at once.
refused_answer(Shift, Values, Why) :-
    Shift = shift(From, To, _, _, _, _, Crew, _, Batch, _),
    Batch = batch(_, _, Printed, _, _),
    (   (   arg(6, Crew, withheld)
        ;   term_attvars(Values, [_|_])
        ;   used_private_state
        )
    ->  Why = spoiled
    ;   current_output(Out),
        character_count(Out, Count),
        Count == Printed,
        ( To > From ; in_quick_succession(Batch) )
    ->  gather_answer(Batch, Values, Cells),
        batch_cells(Full),
        Cells >= Full,
        send_batch(Shift),
        \+ pays(Shift),
        Why = dense
    ;   '$term_size'(Values, _, Cells),
        event_time(Seconds),
        cell_time(Cell),
        add(6, Shift, 3 * Seconds + Cells * Cell),
        send(Shift, answers([Values]), Cells + Seconds / Cell)
    ->  count_lone_answer(Batch),
        \+ pays(Shift),
        Why = dense
    ;   Why = spoiled
    ).

in_quick_succession(batch(_, _, _, Lone, Due)) :-
    (   stressed
    ->  one_in(4)
    ;   lone_answers(Enough),
        Lone >= Enough,
        get_time(Now),
        Now < Due
    ).

count_lone_answer(Batch) :-
    add(4, Batch, 1),
    get_time(Now),
    range_time(Wait),
    Due is Now + Wait,
    nb_setarg(5, Batch, Due).

gather_answer(Batch, Values, Cells) :-
    Batch = batch(Answers, Cells0, _, _, _),
    duplicate_term(Values, Copy),
    '$term_size'([Copy], _, Size),
    Cells is Cells0 + Size,
    nb_linkarg(1, Batch, [Copy|Answers]),
    nb_setarg(2, Batch, Cells).

send_batch(Shift) :-
    arg(9, Shift, Batch),
    Batch = batch(Newest, Cells, _, _, _),
    (   Newest == []
    ->  true
    ;   reverse(Newest, Answers),
        length(Answers, Count),
        event_time(Seconds),
        cell_time(Cell),
        add(6, Shift, Count * Seconds + Cells * Cell),
        nb_setarg(1, Batch, []),
        nb_setarg(2, Batch, 0),
        post(Shift, ""-answers(Answers), Cells)
    ).

%   Judges the time since it last did, once enough of that has been lost to tell.
pays(Shift) :-
    Shift = shift(_, _, _, _, Since, Lost, _, _, _, _),
    range_time(Enough),
    (   stressed
    ->  \+ one_in(16)
    ;   Lost < Enough
    ->  true
    ;   statistics(cputime, Now),
        workers(Workers),
        least_gain(Gain),
        Workers * (Now - Since - Lost) >= Gain * (Now - Since),
        nb_setarg(5, Shift, Now),
        nb_setarg(6, Shift, 0.0)
    ).

%   Fails if the text was too long to hold, or the work has used this thread's private state.
send(Shift, Event, Cells) :-
    \+ used_private_state,
    Shift = shift(_, _, _, _, _, _, crew(_, _, _, Column, _, _), _, Batch, _),
    send_batch(Shift),
    current_output(Out),
    take_text(Out, Text),
    set_stream(Out, line_position(Column)),
    (   arg(3, Batch, never)
    ->  true
    ;   character_count(Out, Printed),
        nb_setarg(3, Batch, Printed)
    ),
    string_length(Text, Length),
    post(Shift, Text-Event, Cells + Length).

post(Shift, Message, Cells) :-
    Shift = shift(_, _, _, Held0, _, _, _, Events, _, _),
    (   message_queue_property(Events, size(0))
    ->  Held is Cells
    ;   Held is Held0 + Cells
    ),
    thread_send_message(Events, Message),
    most_held(Most),
    (   Held < Most
    ->  nb_setarg(4, Shift, Held)
    ;   hand_over_time(Pause),
        lending_core(wait_until_read(Events, Pause)),
        nb_setarg(4, Shift, 0)
    ).

wait_until_read(Events, Pause) :-
    (   message_queue_property(Events, size(0))
    ->  true
    ;   sleep(Pause),
        long_time(Longest),
        Longer is min(1.25 * Pause, Longest),
        wait_until_read(Events, Longer)
    ).
