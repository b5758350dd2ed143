% With no entry, unseen code may give a dynamic predicate rules. It is still taken for a table.
% run: annotate $FILE | grep -v -e '^%' -e '^:-' | grep '&'

:- dynamic size/2, bonus/1.

looks_up(A-B) :- work(20, A), size(large, _), bonus(B).

works :- work(20, _), scored(20, _).

scored(N, Score) :- work(N, R), bonus(B), Score is R + B.

work(0, 0) :- !.
work(N, S) :- M is N - 1, work(M, S0), work(M, S1), S is S0 + S1.
