% What follows :: in Ciao's assertions is read, and claims nothing.
% run: annotate --dump=facts $FILE
:- pred p/2 :: list * int.
:- entry p(X, Y) :: (list(X), int(Y)) : (ground(X), var(Y)).
p(X, Y) :- length(X, Y).
