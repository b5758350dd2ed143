% run: annotate --dump=graph $FILE
% In a program that sets a flag which arithmetic or unification can feel, every goal reads state.
:- module(flags, []).
:- entry(halve(int, var, var)).

halve(N, Before, After) :- half(N, Before), set_prolog_flag(prefer_rationals, true), half(N, After).

half(N, Half) :- Half is N / 2.
