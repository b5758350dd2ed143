never(X) :- freeze(X, fail).
