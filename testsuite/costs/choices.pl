% Where goals are free to move, costs choose among schedules. The clearly heaviest goal stays on its
% worker. In the graph that no & fits (1 before 2, 1 and 3 before 4), the heavy goals overlap.
% run: ./schedules $FILE 'uudg udg balanced' --entry=main/0 --assume-total

main :- case_local(_, _), case_early(_, _), case_late(_, _), case_release(_, _).

case_local(A, B) :- work(12, 0, A), work(20, 0, B).
case_early(B, D) :- work(12, 0, A), work(20, A, B), work(20, 0, C), work(12, A + C, D).
case_late(B, D) :- work(12, 0, A), work(20, A, B), work(12, 0, C), work(20, A + C, D).

% Waiting for the short goal 2 lets two goals start sooner than waiting for goal 1 would.
case_release(C, D + E) :-
    work(20, 0, A), work(12, 0, B), work(12, A, C), work(18, B, D), work(18, B, E), work(12, A, _).

work(N, Start, Sum) :- work(N, R), Sum is Start + R.
work(N, R) :- ( N =:= 0 -> R = 1 ; M is N - 1, work(M, A), work(M, B), R is A + B ).
