% The limit of a counter raises the cost, though it is also a factor of a term that is subtracted.
% run: ./schedules $FILE uudg --entry=main/0; annotate --dump=costs $FILE | grep '^primes'

main :- case_twice(30000, _, _).

case_twice(N, A, B) :- between(1, 3, _), primes(2, N, 0, A), primes(3, N, 0, B).

primes(I, N, C, C) :- I > N, !.
primes(I, N, C0, C) :- ( divisor(I, 2) -> C1 = C0 ; C1 is C0 + 1 ), J is I + 1, primes(J, N, C1, C).

divisor(N, D) :- D * D =< N, ( N mod D =:= 0 -> true ; E is D + 1, divisor(N, E) ).
