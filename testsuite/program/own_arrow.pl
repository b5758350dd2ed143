% Standard text keeps its meaning: with an operator => of its own, these are facts.
% run: outline $FILE && andrun -g main $FILE
:- op(700, xfx, =>).

rain => wet.
main :- rain => X, "ab" = [Code|_], writeq(X-Code), nl.
