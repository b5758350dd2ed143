:- module(sums, [sum_list/2, op(700, xfx, adds_to)]).
