:- module(clpfd, [op(700, xfx, #=), (#=)/2]).
:- reexport(library(sums)).

Left #= Right :- Left is Right.
