% Term expansion may also add clauses to any predicate that it can name.
% run: outline $FILE && sed 's/^term_expansion(twice(X)/term_expansion(X/' $FILE | outline -
term_expansion(twice(X), [fact(X), fact(X)]).

twice(1).
fact(0).
untouched(X) :- fact(X).
