% A library given with -I is followed. Of SWI-Prolog's own, only the exports are read, and they hide
% the table's rows of the same name.
% run: SWI_HOME_DIR=parts/swi outline $FILE parts/library
:- use_module([library(queues), library(clpfd), library(lists)]).

main(X) :- push(1, q onto 0, Q), X #= 1, sum_list([X], _), last([Q adds_to X], _).
