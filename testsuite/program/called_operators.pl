% Operators that a directive declares by calling a predicate are seen, if that is plain to follow.
% Otherwise a clause that needs them is only unknown.
% run: outline $FILE && andrun -g main $FILE
operators :- op(700, xfx, likes).
:- operators.
seen(ann likes bob).

:- forall(member(Name, [knows]), op(700, xfx, Name)).
unseen(ann knows bob).

main :- seen(X), unseen(Y), writeq([X, Y]), nl.
