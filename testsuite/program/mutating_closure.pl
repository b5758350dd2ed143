% An assignment is seen even if it is only a closure, short of some arguments.
% run: outline $FILE

reset(Counter) :- call(nb_setarg(1), Counter, 0).
