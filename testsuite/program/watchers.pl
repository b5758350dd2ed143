% run: annotate --target=swi --report $FILE | grep 'clause 1 ' | tail -n +2
% What runs under a limit, or may be tabled or wrapped by a goal, stays as it was written.
main :-
    call_with_depth_limit(limited(10, _), 12, _),
    time(call_with_inference_limit((true, counted(10)), 1000, _)),
    table(tabled/2),
    wrap_predicate(wrapped(_, _), log, Goal, Goal),
    write(table(free)).

limited(N, F) :- below(N, A), below(N, B), F is A + B.
counted(N) :- maplist(mapped, [N], _).

below(N, F) :- ( N < 2 -> F = N ; A is N - 1, below(A, G), below(A, H), F is G + H ).
mapped(N, F) :- ( N < 2 -> F = N ; A is N - 1, mapped(A, G), mapped(A, H), F is G + H ).
tabled(N, F) :- ( N < 2 -> F = N ; A is N - 1, tabled(A, G), tabled(A, H), F is G + H ).
wrapped(N, F) :- ( N < 2 -> F = N ; A is N - 1, wrapped(A, G), wrapped(A, H), F is G + H ).
free(N, F) :- ( N < 2 -> F = N ; A is N - 1, free(A, G), free(A, H), F is G + H ).
