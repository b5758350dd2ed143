% run: annotate --target=swi --entry=main/0 --dump=schedule $FILE | grep search
:- dynamic(seen/1).

main :- findall(N, safe(N), _), findall(N, noisy(N), _), findall(N, global(N), _), stale.

safe(N) :- between(1, 5000, N), seen(N), write(N), N > 2.
noisy(N) :- announced(N), N mod 7 =:= 0.
global(N) :- between(1, 5000, N), nb_getval(key, N).
stale :- between(1, 5000, N), \+ seen(N), M is N + 1, assertz(seen(M)), fail.

announced(N) :- between(1, 5000, N), write(N).
