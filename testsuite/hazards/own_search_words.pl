% The program has its own &*, par_forall/2, par_maplist/3 and include/3, beside searches and loops
% that could be shared.

main :-
    numlist(1, 20, Ns),
    findall(N-S, (member(N, Ns), steps(N, S), S > 15), Long),
    writeq(Long), nl,
    forall(member(N, Ns), steps(N, _)),
    maplist(steps, Ns, Counts),
    include(steps(7), Counts, Kept),
    par_forall(Kept, &*),
    par_maplist(a, b, '&*'(c, d)).

par_forall(A, B) :- writeq(own(A, B)), nl.

par_maplist(A, B, C) :- writeq([A, B, C]), nl.

include(Test, Xs, Count) :- findall(X, (member(X, Xs), call(Test, X)), Kept), length(Kept, Count).

steps(1, 0) :- !.
steps(N, S) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), steps(M, S0), S is S0 + 1.
