:- module(private_last, [final/2]).

final(List, X) :- last(List, X).
last(_, noisy) :- write(called).
