% A bad number of workers is reported once, and the program runs.
% run: AMPERSAND_WORKERS=many ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :- X = 1 & Y = 2, writeln(X-Y).
