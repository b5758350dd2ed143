% run: annotate --target=swi --report $FILE | grep -E 'line (9|10|13),'
% SWI-Prolog runs a forked goal again for its later answers. A caller may write between them, unless
% they are cut or collected first.
:- entry(left(var, var)).
:- entry(cut(var, var)).
:- entry(collected(var)).
:- dynamic(item/1).

left(A, B) :- spin(300000), A = 1, choose(B).
cut(A, B) :- spin(300000), A = 1, choose(B), !.
collected(Bs) :- findall(B, inner(B), Bs).

inner(B) :- spin(300000), choose(B).

choose(X) :- spin(300000), item(_), X = 1.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).
