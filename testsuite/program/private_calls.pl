% run: annotate $FILE >$SCRATCH/a.pl && sed '/^%/d; /^:- op/d' $SCRATCH/a.pl | cat -s && andrun -j2 --stress=1 -g 'private_calls:two(X, X), write(X), nl' $SCRATCH/a.pl
% Module:Goal may call a private predicate in any way. The calls that the exports make go straight
% to copies, with no test, and what they do not reach stays as it is.
:- module(private_calls, [go/1, total/1]).

go(A-B) :- two(A, B).

two(A, B) :- pick(30000, first, A), pick(10000, second, B).

pick(N, Tag, V) :- spin(N), ( var(V) -> V = Tag ; true ).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).

total(N) :- grow(18, Tree), size(Tree, M), N = M.

grow(0, leaf) :- !.
grow(D, t(T, T)) :- E is D - 1, grow(E, T).

size(leaf, 1).
size(t(L, R), N) :- size(L, A), size(R, B), N is A + B.

unused :- spin(30000), spin(30000).
