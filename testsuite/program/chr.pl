% CHR compiles the whole file.
% run: SWI_HOME_DIR=parts/swi outline $FILE
:- use_module(library(chr)).

plain(X) :- atom(X).
