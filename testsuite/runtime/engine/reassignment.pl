% run: andrun --stack-limit=8M -g main $FILE
% A loop that assigns a global keeps none of its old values, but the one that backtracking restores.
main :-
    b_setval(v, first),
    (   assign(600000), b_getval(v, Last), write(Last), nl, fail
    ;   b_getval(v, First), write(First), nl
    ).

assign(0) :- !.
assign(N) :- b_setval(v, N), M is N - 1, assign(M).
