% In SWI-Prolog an import list brings only the operators that it names.
% run: outline --swi $FILE
:- use_module(parts/shapes, [area/2, op(_, _, by)]).

seen(Area) :- area(3 by 4, Area).
unseen(X) :- X fits 3.
unseen(X, _) :- seen(X).
