% fib(100, _) is known to end, but not in our time. The loop stops long before it, by an effect.
% run: ./check $FILE --entry=main/0

main :- show(1, 100).

show(I, N) :- I > N, !.
show(I, N) :-
    fib(I, F),
    write(F), nl,
    ( F > 20 -> halt ; true ),
    I1 is I + 1,
    show(I1, N).

fib(N, N) :- N =< 1.
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
