% run: annotate --target=swi --dump=facts $FILE
% SWI-Prolog raises an error for free variables that are not in braces, so only one is a lambda.
:- module(lambda_without_braces, []).
:- entry(braced(var, var)).
:- entry(bare(var, var)).

braced(V, Y) :- call({V}/[X]>>(V = 1, X = 2), Y).
bare(V, Y) :- call(V/[X]>>(V = 1, X = 2), Y).
