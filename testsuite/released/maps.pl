main :-
    numlist(1, 300, Starts),
    maplist(steps, Starts, Lengths),
    include([N]>>(steps(N, S), S > 100), Starts, Long),
    sum_list(Lengths, Total),
    length(Long, Count),
    writeln(Total-Count).

steps(1, 0) :- !.
steps(N, S) :-
    ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
    steps(M, S0),
    S is S0 + 1.
