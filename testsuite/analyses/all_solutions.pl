% run: annotate --dump=facts $FILE
% What aggregate_all/3, setof/3 and ignore/1 leave bound, and what they must not be taken to.
:- entry(largest(ground, var)).
:- entry(copies(any, var)).
:- entry(keys(ground, var)).
:- entry(keys_by_value(ground, var, var)).
:- entry(never(var)).
:- entry(perhaps(atom, var)).

largest(Numbers, Max) :- aggregate_all(max(N), member(N, Numbers), Max).

copies(Terms, Bag) :- aggregate_all(bag(Term), member(Term, Terms), Bag).

keys(Pairs, Keys) :- setof(Key, Value^member(Key-Value, Pairs), Keys).

keys_by_value(Pairs, Value, Keys) :- setof(Key, member(Key-Value, Pairs), Keys).

never(Bag) :- bagof(_, fail, Bag).

perhaps(Name, Result) :- ignore((Name == yes, Result = 1)).
