% run: andrun -j1 --stack-limit=4M -g main $FILE
% Loops keep constant stack, whichever way their outputs are passed.
main :-
    count(400000, A), even(400000, B), either(400000, C), marked(400000, D), beside(400000, E),
    write([A, B, C, D, E]), nl.

count(0, done) :- !.
count(N, R) :- M is N - 1, count(M, R).

even(0, yes) :- !.
even(N, R) :- M is N - 1, odd(M, R).
odd(0, no) :- !.
odd(N, R) :- M is N - 1, even(M, R).

either(N, R) :- ( N =:= 0 -> R = f(N) ; M is N - 1, call(either, M, R) ).

marked(0, _) :- !.
marked(N, R) :- R = seen, M is N - 1, marked(M, R).

beside(0, end) :- !.
beside(N, R) :- M is N - 1, beside(M, R) &> H, count(0, _), H <& .
