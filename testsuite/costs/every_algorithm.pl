% Costs decide what is published, in each algorithm. Only goals 2 and 4 of the thesis's example 15
% are heavy. Small calls of a recursive predicate stay, and light goals may be heavy together.
% run: ./schedules $FILE all --entry=main/0

main :- case_thesis(_, _), case_small(_, _), case_together(_, _).

case_thesis(R, S) :- a(X, Z), work(X, W), c(Y), d(Y, Z, R), e(W, S).
case_small(A, B) :- work(3, A), work(4, B).
case_together(B, D) :- step(0, A), step(A, B), step(0, C), step(C, D).

a(20, 10).
c(10).
d(Y, Z, R) :- N is Y + Z, work(N, R).
e(W, done(W)).
step(X, Y) :- work(7, W), Y is X + W.

work(0, 1) :- !.
work(N, R) :- M is N - 1, work(M, A), work(M, B), R is A + B.
