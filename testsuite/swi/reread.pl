% A goal that is run again on backtracking must see the same database. So a reader is published
% only if no write can come in between, even one that has a single answer.
% run: for entry in settled changed; do annotate --target=swi --entry=$entry/0 $FILE | grep ^$entry; done
:- dynamic(bonus/1).

settled :- assertz(bonus(1)), tree(20, A), scored(20, B), maplist(scored, [9, A], Cs), write(B-Cs).

changed :- tree(20, A), scored(20, B), maplist(scored, [9, A], Cs), assertz(bonus(B-Cs)), fail.

scored(N, Score) :- ( bonus(Bonus) -> true ; Bonus = 0 ), line(N, Bonus, Score).

line(0, R, R) :- !.
line(N, R0, R) :- tree(N, Size), R1 is R0 + Size, M is N - 1, line(M, R1, R).

tree(0, 1) :- !.
tree(N, R) :- M is N - 1, tree(M, A), tree(M, B), R is A + B.
