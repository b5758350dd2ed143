% Recursion on integers: down, up to a limit, and by halves.
% run: annotate --dump=costs $FILE

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

factorial(N, F) :- ( N =:= 0 -> F = 1 ; M is N - 1, factorial(M, G), F is N * G ).

count_up(I, N) :- I > N, !.
count_up(I, N) :- succ(I, J), count_up(J, N).

triangle(I, N) :- I > N, !.
triangle(I, N) :- count_up(1, I), J is I + 1, triangle(J, N).

power(_, 0, 1) :- !.
power(X, N, P) :- N mod 2 =:= 0, !, Half is N >> 1, power(X, Half, Q), P is Q * Q.
power(X, N, P) :- M is N - 1, power(X, M, Q), P is X * Q.

gcd(A, 0, A) :- !.
gcd(A, B, G) :- R is A mod B, gcd(B, R, G).

bisect(Low, High, _, Low) :- High - Low =< 1, !.
bisect(Low, High, N, Root) :-
    Middle is (Low + High) // 2,
    ( Middle * Middle > N -> bisect(Low, Middle, N, Root) ; bisect(Middle, High, N, Root) ).

sum_range(N, N, N) :- !.
sum_range(Low, High, Sum) :-
    Middle is (Low + High) // 2, Next is Middle + 1,
    sum_range(Low, Middle, A), sum_range(Next, High, B), Sum is A + B.

no_divisor(D, N) :- D * D > N, !.
no_divisor(D, N) :- N mod D =\= 0, E is D + 2, no_divisor(E, N).

karatsuba(N) :- N < 2, !.
karatsuba(N) :- count_up(1, N), H is N // 2, karatsuba(H), karatsuba(H), karatsuba(H).

fibs(0) :- !.
fibs(N) :- fib(N, _), M is N - 1, fibs(M).

% No one size falls at every call.
ackermann(0, N, R) :- !, R is N + 1.
ackermann(M, 0, R) :- !, K is M - 1, ackermann(K, 1, R).
ackermann(M, N, R) :- K is M - 1, J is N - 1, ackermann(M, J, S), ackermann(K, S, R).

collatz(1) :- !.
collatz(N) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), collatz(M).

% A range that is halved is High - Low, however it is tested.
product(Low, High, 1) :- Low > High, !.
product(Low, High, P) :-
    M is (Low + High) // 2, Below is M - 1, Above is M + 1,
    product(Low, Below, A), product(Above, High, B), P is A * M * B.

downwards(High, Low) :- Low =:= High, !.
downwards(High, Low) :- M is (Low + High) // 2, N is M + 1, downwards(M, Low), downwards(High, N).

area(A, B, S) :- B - A < 0.001, !, S is (B - A) * A.
area(A, B, S) :- M is (A + B) / 2, area(A, M, X), area(M, B, Y), S is X + Y.

bounded(255) :- !.
bounded(I) :- J is I + 1, bounded(J).

% A narrow range may still be long, if each integer in it is.
fib_range(N, N) :- !, fib(N, _).
fib_range(Low, High) :- M is (Low + High) // 2, N is M + 1, fib_range(Low, M), fib_range(N, High).
