% A flag that changes between two answers of a search is felt by the next.
% run: for seed in 1 2 3; do AMPERSAND_STRESS=$seed ./swi $FILE; done | sort -u
:- use_module(library(ampersand)).

main :- findall(Half, half(Half), Halves), include(rational, Halves, Exact), length(Exact, Count),
    writeln(Count).

half(Half) :-
    between(1, 5, _) &* ( between(1, 9, _), Half is 1 / 2 ),
    ( rational(Half) -> Flag = false ; Flag = true ),
    set_prolog_flag(prefer_rationals, Flag).
