% run: annotate --dump=graph $FILE
% A variable that the earlier goal only stores does not hold the later one back.
:- module(non_strict, []).
:- entry(leaves(ground, var, ground)).
:- entry(bound(var)).
:- entry(pair(ground, ground, var, var)).

leaves(leaf(X), [X|Rest], Rest).
leaves(node(L, R), List, Rest) :- leaves(L, List, Middle), leaves(R, Middle, Rest).

bound(List) :- close(a, List, Middle), close(b, Middle, _).

close(X, [X|Rest], Rest) :- Rest = [_].

pair(A, B) --> digits(A), ",", digits(B).

digits([]) --> [].
digits([D|Ds]) --> [D], digits(Ds).
