% Makes every fork hand its goal over at once, if a core is free, so small programs use threads.
:- module(eager, []).
:- use_module(library(ampersand), []).
:- use_module(library(prolog_wrap)).

:- wrap_predicate(ampersand_offers:least_age(Age), eager, _, Age = 0).
:- wrap_predicate(ampersand_offers:rest_a_copy(Factor), eager, _, Factor = 0).
:- wrap_predicate(ampersand_offers:push(_), eager, Push,
                  ( Push, sig_atomic(eager:hand_over) )).

hand_over :-
    b_getval('$ampersand', Thread),
    arg(3, Thread, [Newest|_]),
    ampersand_offers:open_offers([Newest], [], Open),
    ampersand_offers:hand_over(Open, Thread).
