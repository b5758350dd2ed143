% Independent goals that an annotation would only slow: short walks of a loop's own state,
% generators, whose first answer is all that could overlap, and the tests of a small search.
% run: ./schedules $FILE all --entry=main/0 | grep -c '&'
% status: 1

main :- case_queues(100000, q([], []), q([], [])), findall(A-B, case_pairs(5000, A, B), _).
main :- permutation([1, 2, 3, 4, 5, 6, 7, 8], Queens), case_safe(Queens, []).

case_queues(0, _, _) :- !.
case_queues(N, P0, Q0) :- push(P0, N, P), push(Q0, N, Q), M is N - 1, case_queues(M, P, Q).

push(q([], Back), X, q(Front, [])) :- turn([X|Back], [], Front).
push(q([Y|Front], Back), X, q([Y|Front], [X|Back])).
turn([], Ys, Ys).
turn([X|Xs], Ys, Zs) :- turn(Xs, [X|Ys], Zs).

case_pairs(Max, A, B) :- upto(1, Max, A), upto(1, Max, B), A * A =:= B.

upto(Low, High, Low) :- Low =< High.
upto(Low, High, X) :- Low < High, Next is Low + 1, upto(Next, High, X).

case_safe([], _).
case_safe([Q|Qs], Placed) :- misses(Placed, Q, 1), case_safe(Qs, [Q|Placed]).
misses([], _, _).
misses([P|Ps], Q, D) :- Q =\= P + D, Q =\= P - D, E is D + 1, misses(Ps, Q, E).
