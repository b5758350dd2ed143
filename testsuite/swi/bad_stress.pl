% A bad seed is reported once, and the program runs.
% run: AMPERSAND_STRESS=lots ./swi $FILE
:- use_module(library(ampersand)).

main :- forall(( member(X, [1, 2]) &* Y is X * X ), writeln(Y)).
