% run: ./show $FILE --no-searches
main :- findall(N, (between(1, 5000, N), N mod 999 =:= 0), Ns), print(Ns), nl.
