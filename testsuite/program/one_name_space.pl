% Another module's private last/2 is the one that andrun calls, but not the one that SWI-Prolog does.
% run: outline $FILE && outline --swi $FILE
:- use_module(parts/private_last).

main(X, Y) :- last([a], X), final([a], Y).
