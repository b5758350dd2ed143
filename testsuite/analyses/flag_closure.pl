% run: annotate --dump=graph $FILE
% A flag may be set through a closure too.
:- module(flag_closure, []).
:- entry(halve(int, var)).

halve(N, Half) :- call(set_prolog_flag, prefer_rationals, true), Half is N / 2.
