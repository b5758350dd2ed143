% Annotations are erased inside lambdas too, but not in their data.
% run: annotate --erase $FILE | sed 1,2d
both(L) :- maplist([X]>>(p(X) & q(X)), L).
middle(L) :- maplist([X]>>(r(X), p(X) & q(X), s(X)), L) & r(L).
search(L, R) :- maplist([X, Ys]>>findall(Y, member(Y, X) &* p(Y), Ys), L, R).
branch(L) :- par_maplist([X]>>( r(X) -> p(X) &> H, q(X), H <& ; s(X) ), L).
nested(L) :- maplist([X]>>maplist([Y]>>(p(Y) &* q(Y)), X), L).
called(A) :- call([X]>>(p(X) & q(X)), A), forall(r(A), include([X]>>(p(X) & q(X)), A, _)).
data(L) :- maplist([X]>>(X = (a & b)), L).
