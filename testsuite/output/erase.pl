% Annotations written by hand.
% run: annotate --erase $FILE
:- op(950, xfy, &).

nested :- a & (b, c) & d.
moved :-
    a &> H,  % early
    b,
    H <& .
branch :- a &> H, ( b -> H <& ; c ).
argument(L) :- findall(x, a & b, L).
cut :- (a, !) & b.
unjoined :- a &> _.
data(X) :- X = (a <&).
