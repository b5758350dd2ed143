:- module(ampersand_generators,
          [ numbered/2,                 % :Generator, -Item
            integers/2,                 % :Generator, -Indexed
            indexed/2,                  % :Generator, -Indexed
            list_members/3,             % :Generator, -X, -List
            item_range/4,               % +Indexed, +From, +To, -Goal
            last_item/2,                % +Indexed, +Item
            items_from/3,               % +Indexed, +From, -Goal
            range_aim/2,                % +Age, -Seconds
            next_size/4                 % +Size, +Seconds, +Age, -Next
          ]).
:- set_module(base(system)).
:- use_module(library(lists), []).
:- use_module(stress).
:- use_module(tuning).
:- set_prolog_flag(optimise, true).

/** <module> Finding an answer of a generator by its number

The answers of a generator are its *items*, numbered from 1. An *indexed* generator is one of:

    integers(Low, High, X)      between/3; High may be `inf`
    elements(Array, X)          member/2 over a proper list
    numbered(Generator)         any other, whose items are reached only by counting
*/

:- meta_predicate
    numbered(0, -),
    integers(0, -),
    indexed(0, -),
    list_members(0, -, -).

%!  numbered(:Generator, -Item) is nondet.

numbered(Generator, Item) :-
    Count = count(0),
    call(Generator),
    Count = count(Before),
    Item is Before + 1,
    nb_setarg(1, Count, Item).

%!  integers(:Generator, -Indexed) is det.
%
%   As indexed/2, in constant time: a list is not looked at.

integers(Generator, Indexed) :-
    strip_module(Generator, Module, Goal),
    (   nonvar(Goal),
        Goal = between(Low, Limit, X),
        var(X),
        integer(Low),
        upper_bound(Limit, High),
        predicate_property(Module:Goal, implementation_module(system))
    ->  Indexed = integers(Low, High, X)
    ;   Indexed = numbered(Generator)
    ).

upper_bound(Limit, High) :-
    (   integer(Limit)
    ->  High = Limit
    ;   ( Limit == inf ; Limit == infinite )
    ->  High = inf
    ).

%!  indexed(:Generator, -Indexed) is det.

indexed(Generator, Indexed) :-
    (   list_members(Generator, X, List)
    ->  compound_name_arguments(Array, items, List),
        Indexed = elements(Array, X)
    ;   integers(Generator, Indexed)
    ).

%!  list_members(:Generator, -X, -List) is semidet.
%
%   Generator is member(X, List), and every element is sure to match X.

list_members(Generator, X, List) :-
    strip_module(Generator, Module, Goal),
    nonvar(Goal),
    Goal = member(X, List),
    var(X),
    \+ attvar(X),
    is_list(List),
    current_prolog_flag(occurs_check, false),
    predicate_property(Module:Goal, implementation_module(lists)).

%!  item_range(+Indexed, +From, +To, -Goal) is semidet.
%
%   Goal gives the items from From to To. Fails if they can only be counted.

item_range(integers(Low, High, X), From, To, between(First, Last, X)) :-
    First is Low + From - 1,
    (   High == inf
    ->  Last is Low + To - 1
    ;   Last is min(High, Low + To - 1)
    ).
item_range(elements(Array, X), From, To, ( between(From, Last, Item), arg(Item, Array, X) )) :-
    compound_name_arity(Array, _, Length),
    Last is min(To, Length).

%!  last_item(+Indexed, +Item) is semidet.
%
%   No item is known to follow Item.

last_item(integers(Low, High, _), Item) :-
    High \== inf,
    Low + Item > High.
last_item(elements(Array, _), Item) :-
    compound_name_arity(Array, _, Length),
    Item >= Length.

%!  items_from(+Indexed, +From, -Goal) is det.
%
%   Goal gives the items of a generator that is only counted, from From on.

items_from(numbered(Generator), From, Goal) :-
    Skipped is From - 1,
    (   list_members(Generator, X, List)
    ->  '$seek_list'(Skipped, List, _, Rest),
        Goal = lists:member(X, Rest)
    ;   Goal = ampersand_generators:skipping(Generator, left(Skipped))
    ).

:- public skipping/2.

skipping(Generator, Left) :-
    call(Generator),
    Left = left(Count),
    (   Count == 0
    ->  true
    ;   Fewer is Count - 1,
        nb_setarg(1, Left, Fewer),
        fail
    ).

%!  range_aim(+Age, -Seconds) is det.
%
%   How long a range should take in a crew that is Age seconds old. Each range wakes the owner, so
%   they grow, but the last one leaves a core idle for only a small share of the whole.

range_aim(Age, Seconds) :-
    range_time(Least),
    range_share(Share),
    longest_range(Most),
    Seconds is max(Least, min(Most, Age / Share)).

%!  next_size(+Size, +Seconds, +Age, -Next) is det.
%
%   Next is the size for a range that follows one of Size items, which took Seconds.

next_size(Size, Seconds, Age, Next) :-
    range_aim(Age, Aim),
    (   stressed,
        Seconds > Aim / 1000,
        one_in(2)
    ->  random_below(Size, Less),
        Next is Size - Less
    ;   Seconds < Aim
    ->  Next is 2 * Size
    ;   Next is max(1, truncate(Size * Aim / Seconds))
    ).
