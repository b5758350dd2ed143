:- module(ampersand_searches,
          [ search/2,                   % :Generator, :Work
            search_once/2               % :Generator, :Work
          ]).
:- set_module(base(system)).
:- use_module(library(lists), [last/2, member/2, reverse/2]).
:- use_module(crews).
:- use_module(effects).
:- use_module(generators).
:- use_module(hazards).
:- use_module(offers).
:- use_module(output).
:- use_module(stress).
:- use_module(tasks).
:- use_module(tuning).
:- set_prolog_flag(optimise, true).

/** <module> When a search is shared

A search starts in order, in *steps*: one item of the generator, or a growing range of between/3.
Once it has run for long enough, and a core is free, its owner drops the generator's choice points.
That brings the goal back to what it was on entry, and a crew (crews.pl) takes it from the next item.
So nested searches are shared from the innermost outwards, which wastes little if the first answer
will do. Three rules complete this:

  1. A search whose steps are long, and were themselves shared, stays in order.
  2. What a crew is slow to finish, or cannot send, is taken back and run in order. That is what
     makes termination the erasure's.
  3. If a core stays free all the same, as in a long step or a binary tree, a beat starts the crew of
     the oldest search in mid-step, from a copy that was made on entry.

A search's state changes in place from Due to Next:

    search(Job, Copy, Opened, Due, Stepped, Shared, Reached, Patience, Crew, Next, Random)
        Job         (Generator, Work)
        Copy        Job as on entry, or `none` if it is not small
        Opened      when it began
        Due         the time before which it stays in order
        Stepped     when the current step began
        Shared      shared_time/1 at that moment
        Reached     the last item that the owner is bound to run itself, or `last`
        Patience    how long the owner waits for a crew's next event
        Crew        `none`, a crew, or `never`
        Next        how it goes on when the steps end: `end`, crew(From), or plain(From, To, Answers,
                    Column), which is as a crew's stopped/5
        Random      random_state/1 on entry
*/

:- meta_predicate
    search(0, 0),
    search_once(0, 0).

%!  search_once(:Generator, :Work) is semidet.
%
%   The first answer of search/2. Its frame shows that no caller can come between two answers.

search_once(Generator, Work) :-
    search(Generator, Work),
    !.

%!  search(:Generator, :Work) is nondet.
%
%   As `Generator, Work`, where Work has no cut.

search(Generator, Work) :-
    Job = (Generator, Work),
    get_time(Now),
    (   entry_copy(Job, Now, Copy)
    ->  range_time(Wait),
        Due is Now + Wait,
        random_state(Random),
        Search = search(Job, Copy, Now, Due, Now, 0.0, 0, 0.0, none, end, Random),
        integers(Generator, Indexed),
        watched(Search, Indexed, 1)
    ;   call(Generator),
        call(Work)
    ).

%   Runs the search from item From, in steps and by crews, and then plainly if Next says so.
watched(Search, Indexed, From) :-
    (   prolog_current_choice(Choice),
        setup_call_cleanup(nb_setarg(9, Search, none),
                           in_order(Search, Indexed, From, 0, 0),
                           stop_sharing(Search)),
        prolog_current_choice(Newest),
        (   Newest == Choice                    % that was the last answer
        ->  !
        ;   true
        )
    ;   arg(10, Search, plain(Next, To, Answers, Column)),
        plain(Search, Next, To, Answers, Column)
    ).

%   Fails if running the generator again could wake a goal.
entry_copy(Job, Start, Copy) :-
    Job = (Generator, _),
    credit_a_search(Price),
    spend_credit(Price),
    small_goal(Small),
    (   '$term_size'(Job, Small, _)
    ->  term_attvars(Job, []),
        copy_term(Job, Copy)
    ;   (   list_members(Generator, _, _)
        ->  Attributed = []
        ;   term_attvars(Generator, Attributed)
        ),
        spend_time_since(Start),
        Attributed == [],
        Copy = none
    ).

%   Runs steps from item From, without the first Answers answers, and then what follows them.
in_order(Search, Indexed, From, Answers, Column) :-
    nb_setarg(10, Search, end),
    (   prolog_current_choice(Choice),
        skip_answers(Answers, Column, steps(Search, Indexed, From)),
        prolog_current_choice(Newest),
        (   Newest == Choice
        ->  !
        ;   true
        )
    ;   Search = search(Job, _, _, _, _, _, _, _, _, crew(Next), _),
        (   term_attvars(Job, [])
        ->  with_crew(Search, Next)
        ;   nb_setarg(10, Search, plain(Next, Next, 0, 0)),
            fail
        )
    ).

steps(Search, Indexed, First) :-
    Search = search((_, Work), _, _, _, _, _, _, _, _, _, _),
    prolog_current_choice(Before),
    step(Indexed, Search, Work, First, From, To, Goal),
    prolog_current_choice(After),
    (   Indexed = numbered(_),
        arg(9, Search, never)
    ->  call(Goal)
    ;   get_time(Now),
        (   arg(7, Search, Reached),
            From > max(First, Reached),
            leaves(Search, Indexed, From, To, After-Before, Now, Next)
        ->  nb_setarg(10, Search, Next),
            !,
            fail
        ;   begin_step(Search, From, To, After-Before, Now),
            enter_search(Search, Outside),
            call(Goal),
            leave_search(Outside)
        )
    ).

%   Goal does the work of the items from From to To. The last step leaves no choice point, and
%   no range straddles Reached, where a crew may start.
step(numbered(Generator), _, Work, First, Item, Item, Work) :-
    !,
    numbered(Generator, Item),
    Item >= First.
step(Indexed, Search, Work, First, From, To, (Items, Work)) :-
    arg(7, Search, Reached),
    Size is max(1, Reached - First + 1),
    range_from(Indexed, Search, First, Size, From, To),
    item_range(Indexed, From, To, Items).

range_from(Indexed, Search, First, Size, From, To) :-
    Last is First + Size - 1,
    (   last_item(Indexed, Last)
    ->  From = First,
        To = Last
    ;   (   From = First,
            To = Last
        ;   get_time(Now),
            arg(5, Search, Stepped),
            next_size(Size, 4 * (Now - Stepped), 0, NextSize),
            Next is Last + 1,
            range_from(Indexed, Search, Next, NextSize, From, To)
        )
    ).

begin_step(Search, From, To, After-Before, Now) :-
    shared_time(Shared),
    nb_setarg(5, Search, Now),
    nb_setarg(6, Search, Shared),
    arg(7, Search, Reached0),
    (   After == Before
    ->  Reached = last
    ;   Reached is max(To, Reached0)
    ),
    nb_setarg(7, Search, Reached),
    steps_a_credit(Steps),
    (   ( From < To ; To mod Steps =:= 0 )
    ->  spend_credit(1)
    ;   true
    ).

%   The owner ends its steps before item From, to go on as Next says.
leaves(Search, Indexed, From, To, After-Before, Now, Next) :-
    Search = search(_, _, _, Due, _, _, _, _, Crew, _, _),
    (   compound(Crew)
    ->  repeatable(Search),
        Next = crew(From)
    ;   (   stressed
        ->  hands_over_by_chance
        ;   Now >= Due,
            \+ ( After == Before, From =:= To )
        ),
        Crew == none,
        (   worth_sharing(Search, Now)
        ->  Next = crew(From)
        ;   Indexed = numbered(_),
            too_fine_to_count(Search, From, Now),
            Next = plain(From, From, 0, 0)
        ),
        repeatable(Search)
    ).

worth_sharing(Search, Now) :-
    Search = search(Job, _, Opened, _, _, _, _, _, _, _, _),
    (   stressed
    ->  lending_core(may_copy)
    ;   may_copy,
        \+ splits_well(Search, Now),
        workers(Workers),
        (   affordable(Job, (Now - Opened) * 2 / Workers)
        ->  true
        ;   Due is 2 * Now - Opened,
            nb_setarg(4, Search, Due),
            fail
        )
    ).

splits_well(Search, Now) :-
    Search = search(_, _, _, _, Stepped, SharedBefore, _, _, _, _, _),
    long_step(Search, Now, Long),
    Now - Stepped > Long,
    shared_time(Shared),
    Shared - SharedBefore > (Now - Stepped) / 2.

long_step(Search, Now, Long) :-
    open_searches(Open),
    last([Search|Open], Outermost),
    arg(3, Outermost, Opened),
    long_time(Least),
    long_share(Share),
    Long is max(Least, (Now - Opened) / Share).

too_fine_to_count(Search, From, Now) :-
    arg(3, Search, Opened),
    item_time(Counting),
    rest_a_copy(Factor),
    Now - Opened < 2 * Factor * Counting * From.

%   The generator would give the same items if it were run again, here or on another thread.
repeatable(Search) :-
    Search = search(Job, _, _, _, _, _, _, _, _, _, Random),
    (   \+ search_effects(Job, stateful),
        random_state(Random),
        \+ under_limit,
        \+ changeable_between_answers(Job, generator)
    ->  true
    ;   stop_sharing(Search),
        fail
    ).

stop_sharing(Search) :-
    end_crew(Search, cut),
    nb_setarg(9, Search, never).

%   Credit that came while the owner waited would all be spent on searches too small to share.
with_crew(Search, From) :-
    Search = search(Job, _, _, _, Stepped, _, _, Patience0, _, _, _),
    get_time(Start),
    long_step(Search, Start, Long),
    Patience is max(max(Long, Patience0), 4 * (Start - Stepped)),
    nb_setarg(8, Search, Patience),
    (   changeable_between_answers(Job, nothing)
    ->  Answers = sent
    ;   Answers = withheld
    ),
    sig_atomic(ensure_crew(Search, From, Answers, Crew)),
    credit(Credit),
    crew_result(Crew, Job, Patience, Result),
    (   Result == answer
    ->  true
    ;   !,
        get_time(End),
        add_shared_time(End - Start),
        set_credit(Credit),
        end_crew(Search, Result),
        take_back(Result, Search)
    ).

ensure_crew(Search, From, Answers, Crew) :-
    (   arg(9, Search, none)
    ->  new_crew(From, Answers, Crew),
        nb_setarg(9, Search, Crew)
    ;   arg(9, Search, Crew)
    ).

%   A crew that was stopped has wasted time, and the thread rests to make up for it.
end_crew(Search, Result) :-
    (   arg(9, Search, Crew),
        compound(Crew)
    ->  sig_atomic(( nb_setarg(9, Search, none), dismiss(Crew) )),
        wasted(Result, Seconds),
        get_time(Now),
        rest_after(Now, Seconds)
    ;   true
    ).

wasted(Result, Seconds) :-
    (   Result == cut
    ->  hand_over_time(Seconds)
    ;   Result = stopped(Why, _, _, _, _),
        Why \== slow
    ->  range_time(Range),
        Seconds is 4 * Range
    ;   Seconds = 0
    ).

take_back(stopped(Why, From, To, Answers, Column), Search) :-
    (   Why == dense
    ->  nb_setarg(10, Search, plain(From, To, Answers, Column)),
        fail
    ;   arg(8, Search, Patience),
        Longer is 2 * Patience,
        nb_setarg(8, Search, Longer),
        (   Answers =:= 0
        ->  nb_setarg(7, Search, From)
        ;   nb_setarg(7, Search, To)
        ),
        Search = search((Generator, _), _, _, _, _, _, _, _, _, _, _),
        indexed(Generator, Indexed),
        in_order(Search, Indexed, From, Answers, Column)
    ).

%   Runs with no bookkeeping at all. Where skipping is free, it tries again much further on.
plain(Search, From, To, Answers, Column) :-
    Search = search((Generator, Work), _, _, _, _, _, _, _, _, _, _),
    integers(Generator, Indexed),
    rest_a_copy(Factor),
    Last is Factor * To,
    (   item_range(Indexed, From, Last, Items)
    ->  (   skip_answers(Answers, Column, (Items, Work))
        ;   \+ last_item(Indexed, Last),
            nb_setarg(7, Search, Last),
            Next is Last + 1,
            watched(Search, Indexed, Next)
        )
    ;   items_from(Indexed, From, Items),
        skip_answers(Answers, Column, (Items, Work))
    ).

:- multifile ampersand_offers:share_in_mid_step/1.

%   A search that has had a crew, and so has a Patience, was taken back: its items may be growing.
ampersand_offers:share_in_mid_step(Open) :-
    reverse(Open, OldestFirst),
    member(Search, OldestFirst),
    Search = search(_, Copy, _, _, _, _, Reached, 0.0, none, _, _),
    Reached \== last,
    Copy = (Generator, Work),
    \+ changeable(Generator),
    \+ changeable(Work),
    !,
    \+ under_limit,
    From is Reached + 1,
    ensure_crew(Search, From, sent, Crew),
    recruit(Crew, Copy).
