% run: annotate --dump=facts --entry=main/0 $FILE
% A goal that is built at run time may call, in any way, each predicate that it could name.
main :- named(1, _), hidden(1, _), pick(Name), Goal =.. [Name, X, X], call(Goal).

pick(named).

named(X, X).
hidden(X, X).
