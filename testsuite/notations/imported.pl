% Loaded by imports.pl.
:- module(imported, [op(700, xfx, ===>), rule/1], [functional]).

rule := (a ===> 1 + 1).
