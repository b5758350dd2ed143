% A deterministic loop that makes garbage, in each place where a collector must keep up with it.

alone :- churn(100000000), finish.
published :- ( churn(10000000) & churn(100000000) ), finish.
beside :- ( churn(100000000) & churn(10000000) ), finish.
both :- ( churn(100000000) & churn(100000000) ), finish.

finish :- write(done), nl.

churn(Iterations) :- churn(Iterations, state(0, [])).

churn(0, _) :- !.
churn(N, state(Last, _)) :-
    M is N - 1,
    churn(M, state(N, [Last, N])).
