% run: sed "s/PADDING/$(printf 'true, %.0s' {1..400})true/" $FILE | annotate --dump=facts - 2>/dev/null
% A clause that is too large to analyse keeps the effects of its goals.
:- entry(pure(var)).
:- entry(prints(var)).
:- entry(by_chance(var)).
:- entry(calls_anything(any)).

pure(X) :- PADDING, X is 1 + 2.
prints(X) :- PADDING, write(X).
by_chance(X) :- PADDING, X is random(6).
calls_anything(Goal) :- PADDING, call(Goal).
