% A collection keeps terms, the order of variables, and what backtracking must restore.
main :-
    Big is 7 ** 80, Tiny is 1.0e-200 * 3,
    functor(Wide, w, 100000), arg(99999, Wide, deep(Big)),
    Kept = kept(Big, Tiny, Old, Wide),
    length(Variables, 50), msort(Variables, Before),
    b_setval(v, first(Big)),
    (   churn(300000), Old = bound(Tiny), b_setval(v, second), garbage_collect, fail
    ;   garbage_collect
    ),
    ( var(Old) -> write(unbound) ; write(bound) ), nl,
    b_getval(v, Value), print(Value), nl,
    msort(Variables, After), ( Before == After -> write(same) ; write(reordered) ), nl,
    findall(X-Y, ( member(X, [1, 2]), Y = f(X, Big), churn(1000), garbage_collect ), Pairs),
    print(Pairs), nl,
    Kept = kept(A, B, _, C), arg(99999, C, D), print(A-B-D), nl.

churn(0) :- !.
churn(N) :- waste(f(N, [N, N])), M is N - 1, churn(M).

waste(_).
