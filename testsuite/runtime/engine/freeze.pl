% A frozen goal runs as soon as its variable is bound: before a cut, a test or an effect.
main :-
    freeze(A, write(woken(A))), write('first '), A = 1, write(' last'), nl,
    freeze(B, B > 1), pick(B), write(B), nl,
    freeze(C, write(c)), freeze(D, write(d)), C = D, write('aliased '), D = x, nl,
    findall(E-F, ( freeze(E, member(F, [1, 2])), E = go ), Pairs), print(Pairs), nl,
    freeze(G, fail), ( G \= 1 -> write(refused) ; write(accepted) ), nl,
    from(0, Stream), skip(200000, Stream, H), garbage_collect, write(H), nl,
    freeze(I, true), ( indep(I, _) -> write(independent) ; write(attributed) ), nl.

pick(1) :- !.
pick(2).

from(N, List) :- freeze(List, ( List = [N|Rest], M is N + 1, from(M, Rest) )).

skip(0, [X|_], X) :- !.
skip(N, [_|Xs], X) :- M is N - 1, skip(M, Xs, X).
