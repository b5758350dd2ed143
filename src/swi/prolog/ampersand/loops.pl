:- module(ampersand_loops,
          [ par_forall/2,               % :Generator, :Test
            par_maplist/2,              % :Goal, ?List
            par_maplist/3,              % :Goal, ?List1, ?List2
            par_maplist/4,              % :Goal, ?List1, ?List2, ?List3
            par_maplist/5,              % :Goal, ?List1, ?List2, ?List3, ?List4
            par_include/3,              % :Test, ?List, ?Included
            par_exclude/3,              % :Test, ?List, ?Excluded
            par_partition/4,            % :Test, ?List, ?Included, ?Excluded
            par_convlist/3              % :Goal, ?List, ?Results
          ]).
:- set_module(base(system)).
:- use_module(library(apply), [convlist/3, exclude/3, include/3, maplist/2, maplist/3, maplist/4,
                               maplist/5, partition/4]).
:- use_module(library(lists), [append/3]).
:- use_module(effects).
:- use_module(offers).
:- use_module(searches).
:- use_module(stress).
:- use_module(tasks).
:- use_module(tuning).
:- set_prolog_flag(optimise, true).

/** <module> The par_ predicates

A loop starts in order, and looks at the clock after 1, 2, 4... items. Once it has run for long enough
it cuts a *block* off its lists, no larger than the time so far pays for, and cuts that into *runs*.
If the runs are independent they are forked by halves, as with `&`; if not, the loop goes on in order.
Whatever is not a list cell, such as the end or an unbound tail, is left to the plain predicate.

A loop is a Kind, a Closure and its Lists, of which the first drives it. A run is

    run(Count, Lists)

and takes Count items from Lists. A list that is known has been cut off after those items, so that a
thread is sent no more. One that is being built starts from a new variable, which is unified with the
tail that the run before left when both have ended.
*/

:- meta_predicate
    par_forall(0, 0),
    par_maplist(1, ?),
    par_maplist(2, ?, ?),
    par_maplist(3, ?, ?, ?),
    par_maplist(4, ?, ?, ?, ?),
    par_include(1, ?, ?),
    par_exclude(1, ?, ?),
    par_partition(1, ?, ?, ?),
    par_convlist(2, ?, ?),
    later_runs(0, +, +, -, -).

par_forall(Generator, Test) :-
    (   may_fork
    ->  \+ search_once(Generator, \+ call(Test))
    ;   forall(Generator, Test)
    ).

%   A short loop that is refused builds no term, and costs only the test.
par_maplist(Goal, As) :-
    (   worth_timing(As)
    ->  timed(map1, Goal, [As])
    ;   maplist(Goal, As)
    ).

par_maplist(Goal, As, Bs) :-
    (   worth_timing(As)
    ->  timed(map2, Goal, [As, Bs])
    ;   maplist(Goal, As, Bs)
    ).

par_maplist(Goal, As, Bs, Cs) :-
    (   worth_timing(As)
    ->  timed(map3, Goal, [As, Bs, Cs])
    ;   maplist(Goal, As, Bs, Cs)
    ).

par_maplist(Goal, As, Bs, Cs, Ds) :-
    (   worth_timing(As)
    ->  timed(map4, Goal, [As, Bs, Cs, Ds])
    ;   maplist(Goal, As, Bs, Cs, Ds)
    ).

par_include(Test, List, Included) :-
    (   worth_timing(List)
    ->  timed(include, Test, [List, Included])
    ;   include(Test, List, Included)
    ).

par_exclude(Test, List, Excluded) :-
    (   worth_timing(List)
    ->  timed(exclude, Test, [List, Excluded])
    ;   exclude(Test, List, Excluded)
    ).

par_partition(Test, List, Included, Excluded) :-
    (   worth_timing(List)
    ->  timed(partition, Test, [List, Included, Excluded])
    ;   partition(Test, List, Included, Excluded)
    ).

par_convlist(Goal, List, Results) :-
    (   worth_timing(List)
    ->  timed(convlist, Goal, [List, Results])
    ;   convlist(Goal, List, Results)
    ).

plain(map1, Goal, [As]) :- maplist(Goal, As).
plain(map2, Goal, [As, Bs]) :- maplist(Goal, As, Bs).
plain(map3, Goal, [As, Bs, Cs]) :- maplist(Goal, As, Bs, Cs).
plain(map4, Goal, [As, Bs, Cs, Ds]) :- maplist(Goal, As, Bs, Cs, Ds).
plain(include, Test, [List, Included]) :- include(Test, List, Included).
plain(exclude, Test, [List, Excluded]) :- exclude(Test, List, Excluded).
plain(partition, Test, [List, Included, Excluded]) :- partition(Test, List, Included, Excluded).
plain(convlist, Goal, [List, Results]) :- convlist(Goal, List, Results).

%   kind(?Kind, ?Arguments, ?Pace): the closure gets Arguments more. The other lists go `in_step`
%   with the first, or are `filtered`.
kind(map1, 1, in_step).
kind(map2, 2, in_step).
kind(map3, 3, in_step).
kind(map4, 4, in_step).
kind(include, 1, filtered).
kind(exclude, 1, filtered).
kind(partition, 1, filtered).
kind(convlist, 2, filtered).

%   Without credit, only a list that is long enough to hide the cost of the clock is timed.
worth_timing(List) :-
    (   may_fork
    ->  credit_a_search(Price),
        spend_credit(Price)
    ;   block_runs(Long),
        '$seek_list'(Long, List, Missing, _),
        Missing == 0,
        \+ workers(1)
    ).

timed(Kind, Closure, Lists) :-
    get_time(Start),
    in_order(loop(Kind, Closure, Start), 1, 0, Lists).

%   Takes Count items in order. Done is how many came before.
in_order(Loop, Count, Done0, Lists0) :-
    Loop = loop(Kind, Closure, _),
    items(Kind, Count, Closure, Lists0, Lists),
    Done is Done0 + Count,
    go_on(Loop, Done, Lists).

go_on(Loop, Done, Lists) :-
    Loop = loop(Kind, Closure, Start),
    Lists = [List|_],
    (   \+ ( nonvar(List), List = [_|_] )
    ->  plain(Kind, Closure, Lists)
    ;   get_time(Now),
        Seconds is Now - Start,
        worth_a_block(Done, Seconds)
    ->  share(Loop, Done, Seconds, Lists)
    ;   in_order(Loop, Done, Done, Lists)
    ).

worth_a_block(Done, Seconds) :-
    (   stressed
    ->  one_in(2)
    ;   range_time(Least),
        Seconds >= Least,
        item_time(Cutting),
        Seconds >= 4 * Cutting * Done
    ).

share(Loop, Done0, Seconds, Lists0) :-
    Loop = loop(Kind, Closure, _),
    sample_call(Kind, Closure, Call),
    (   effects(Call, stateful)
    ->  plain(Kind, Closure, Lists0)
    ;   may_fork,
        block(Kind, Closure, Seconds, Lists0, Count, Runs, Marks)
    ->  fork_runs(Runs, Kind, Closure, Firsts, Lasts),
        rests(Marks, Firsts, Lasts, Rests),
        Done is Done0 + Count,
        go_on(Loop, Done, Rests)
    ;   in_order(Loop, Done0, Done0, Lists0)
    ).

sample_call(Kind, Closure, Call) :-
    kind(Kind, Count, _),
    length(Arguments, Count),
    Call =.. [call, Closure|Arguments].

%   Runs hold the next Count items. Each list has a mark: known(Rest), with what follows those items,
%   or built(Variable). A block of large items is cut smaller until it is affordable.
block(Kind, Closure, Seconds, Lists, Count, Runs, Marks) :-
    kind(Kind, _, Pace),
    marks(Lists, Pace, Marks0),
    block_size(Seconds, Most),
    known_items(Marks0, Most, Available),
    affordable_count(Available, Marks0, Closure, Seconds, Count, Runs, Marks),
    independent(Closure, Runs, Marks).

marks([List|Others], Pace, [known(List)|Marks]) :-
    maplist(mark(Pace), Others, Marks).

mark(Pace, List, Mark) :-
    (   var(List)
    ->  Mark = built(List)
    ;   Pace == in_step,
        Mark = known(List)
    ).

block_size(Seconds, Size) :-
    (   stressed
    ->  random_below(30, Extra),
        Size is 2 + Extra
    ;   block_items(Most),
        item_time(Cutting),
        rest_a_copy(Factor),
        Size is min(Most, truncate(Seconds / (Factor * Cutting)))
    ).

known_items([], Count, Count).
known_items([Mark|Marks], Most, Count) :-
    (   Mark = known(List)
    ->  cells(List, 0, Most, Fewer)
    ;   Fewer = Most
    ),
    known_items(Marks, Fewer, Count).

cells(List, Count0, Most, Count) :-
    (   Count0 < Most,
        nonvar(List),
        List = [_|Rest]
    ->  Count1 is Count0 + 1,
        cells(Rest, Count1, Most, Count)
    ;   Count = Count0
    ).

affordable_count(Most, Marks0, Closure, Seconds, Count, Runs, Marks) :-
    Most >= 2,
    block_runs(Parts),
    Size is (Most + Parts - 1) // Parts,
    (   runs(Most, Size, Marks0, Runs, Marks),
        (   stressed
        ->  true
        ;   affordable(Closure-Runs, Seconds)
        )
    ->  Count = Most
    ;   affordable(Closure, Seconds),
        Fewer is Most // 8,
        affordable_count(Fewer, Marks0, Closure, Seconds, Count, Runs, Marks)
    ).

runs(0, _, Marks, [], Marks) :-
    !.
runs(Left, Size, Marks0, [run(Count, Lists)|Runs], Marks) :-
    Count is min(Left, Size),
    maplist(cut_off(Count), Marks0, Lists, Marks1),
    Fewer is Left - Count,
    runs(Fewer, Size, Marks1, Runs, Marks).

cut_off(Count, Mark0, Front, Mark) :-
    (   Mark0 = known(List)
    ->  front(Count, List, Front, Rest),
        Mark = known(Rest)
    ;   Mark = Mark0
    ).

front(Count, List, Front, Rest) :-
    (   Count =:= 0
    ->  Front = [],
        Rest = List
    ;   List = [Item|Items],
        Front = [Item|More],
        Fewer is Count - 1,
        front(Fewer, Items, More, Rest)
    ).

%   No variable is attributed, or is in two of: the closure, a run, a list that is being built.
independent(Closure, Runs, Marks) :-
    keeps_its_variables(Closure),
    include(being_built, Marks, Built),
    append([Closure|Built], Runs, Parts),
    maplist(term_variables, Parts, Each),
    term_attvars(Each, []),
    term_variables(Each, All),
    length(All, Count),
    total_length(Each, 0, Count).

being_built(built(_)).

total_length([], Total, Total).
total_length([List|Lists], Total0, Total) :-
    length(List, Length),
    Total1 is Total0 + Length,
    total_length(Lists, Total1, Total).

%   A lambda is copied before each call, but for the variables before its `/`.
keeps_its_variables(Closure) :-
    strip_module(Closure, Module, Plain),
    (   ground(Plain)
    ->  true
    ;   nonvar(Plain),
        Plain = Parameters>>_,
        (   is_list(Parameters)
        ->  true
        ;   nonvar(Parameters),
            Parameters = Free/_,
            ground(Free)
        ),
        predicate_property(Module:'>>'(_, _, _), implementation_module(yall))
    ).

%   Firsts are the lists that the runs build, and Lasts their tails. For a known list both are `[]`.
fork_runs([run(Count, Lists)], Kind, Closure, Firsts, Lasts) :-
    !,
    maplist(first, Lists, Firsts),
    items(Kind, Count, Closure, Lists, Lasts).
fork_runs(Runs, Kind, Closure, Firsts, Lasts) :-
    length(Runs, Count),
    Half is Count // 2,
    front(Half, Runs, Left, Right),
    sample_call(Kind, Closure, Call),
    offer(ampersand_loops:later_runs(Call, Right, Kind, Nexts, Lasts), Handle),
    fork_runs(Left, Kind, Closure, Firsts, Middles),
    join(Handle),
    Middles = Nexts.

%   The closure travels as a goal, so that effects/2 sees what the runs call.
later_runs(_:Call, Runs, Kind, Firsts, Lasts) :-
    arg(1, Call, Closure),
    fork_runs(Runs, Kind, Closure, Firsts, Lasts).

first(List, First) :-
    (   var(List)
    ->  First = List
    ;   First = []
    ).

rests([], [], [], []).
rests([Mark|Marks], [First|Firsts], [Last|Lasts], [Rest|Rests]) :-
    (   Mark = built(First)
    ->  Rest = Last
    ;   Mark = known(Rest)
    ),
    rests(Marks, Firsts, Lasts, Rests).

%   items(+Kind, +Count, +Closure, +Lists, -Rests) takes Count items, or as many as are list cells.
items(map1, Count, Goal, [As], Rests) :- map1(Count, Goal, As, Rests).
items(map2, Count, Goal, [As, Bs], Rests) :- map2(Count, Goal, As, Bs, Rests).
items(map3, Count, Goal, [As, Bs, Cs], Rests) :- map3(Count, Goal, As, Bs, Cs, Rests).
items(map4, Count, Goal, [As, Bs, Cs, Ds], Rests) :- map4(Count, Goal, As, Bs, Cs, Ds, Rests).
items(include, Count, Test, [List, In], [Rest, InRest]) :-
    split(Count, Test, List, In, _, [Rest, InRest, _]).
items(exclude, Count, Test, [List, Out], [Rest, OutRest]) :-
    split(Count, Test, List, _, Out, [Rest, _, OutRest]).
items(partition, Count, Test, [List, In, Out], Rests) :- split(Count, Test, List, In, Out, Rests).
items(convlist, Count, Goal, [List, Results], Rests) :- convert(Count, Goal, List, Results, Rests).

map1(Count, Goal, As0, Rests) :-
    (   Count > 0,
        nonvar(As0),
        As0 = [A|As]
    ->  call(Goal, A),
        Fewer is Count - 1,
        map1(Fewer, Goal, As, Rests)
    ;   Rests = [As0]
    ).

map2(Count, Goal, As0, Bs0, Rests) :-
    (   Count > 0,
        nonvar(As0),
        As0 = [A|As]
    ->  Bs0 = [B|Bs],
        call(Goal, A, B),
        Fewer is Count - 1,
        map2(Fewer, Goal, As, Bs, Rests)
    ;   Rests = [As0, Bs0]
    ).

map3(Count, Goal, As0, Bs0, Cs0, Rests) :-
    (   Count > 0,
        nonvar(As0),
        As0 = [A|As]
    ->  Bs0 = [B|Bs],
        Cs0 = [C|Cs],
        call(Goal, A, B, C),
        Fewer is Count - 1,
        map3(Fewer, Goal, As, Bs, Cs, Rests)
    ;   Rests = [As0, Bs0, Cs0]
    ).

map4(Count, Goal, As0, Bs0, Cs0, Ds0, Rests) :-
    (   Count > 0,
        nonvar(As0),
        As0 = [A|As]
    ->  Bs0 = [B|Bs],
        Cs0 = [C|Cs],
        Ds0 = [D|Ds],
        call(Goal, A, B, C, D),
        Fewer is Count - 1,
        map4(Fewer, Goal, As, Bs, Cs, Ds, Rests)
    ;   Rests = [As0, Bs0, Cs0, Ds0]
    ).

split(Count, Test, List, In0, Out0, Rests) :-
    (   Count > 0,
        nonvar(List),
        List = [Item|Items]
    ->  (   call(Test, Item)
        ->  In0 = [Item|In],
            Out = Out0
        ;   In = In0,
            Out0 = [Item|Out]
        ),
        Fewer is Count - 1,
        split(Fewer, Test, Items, In, Out, Rests)
    ;   Rests = [List, In0, Out0]
    ).

convert(Count, Goal, List, Results0, Rests) :-
    (   Count > 0,
        nonvar(List),
        List = [Item|Items]
    ->  (   call(Goal, Item, Result)
        ->  Results0 = [Result|Results]
        ;   Results = Results0
        ),
        Fewer is Count - 1,
        convert(Fewer, Goal, Items, Results, Rests)
    ;   Rests = [List, Results0]
    ).
