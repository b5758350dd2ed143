% run: annotate --target=swi --grain=0 --dump=schedule $FILE | grep search
% With no entry, a caller may add rules to edge/2. The library tests for that, and for nothing else.
:- dynamic(edge/2).
:- dynamic(derived/2).

derived(A, B) :- edge(B, A).

facts(A, C) :- edge(A, B), A < B, edge(B, C), B < C.
rules(A, C) :- derived(A, B), A < B, derived(B, C), B < C.
unknown(A, C) :- edge(A, B), foreign(B), edge(B, C), B < C.
noisy(A, C) :- announced(A, B), A < B, edge(B, C), B < C.

announced(A, B) :- edge(A, B), write(A).
