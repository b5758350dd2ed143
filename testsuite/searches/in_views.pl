% run: annotate --report $FILE | grep 'parallel search'; annotate --dot $FILE | grep -c '&amp;[*]'
both(N, S) :- total(N, S) ; total(5000, S).

route(N, road(S)) :- total(N, S).
route(N, rail(S)) :- M is N * 2, total(M, S).

all(Sums, Routes) :- findall(S, both(9000, S), Sums), findall(R, route(9000, R), Routes).

total(0, 0) :- !.
total(N, S) :- M is N - 1, total(M, S0), S is S0 + N.
