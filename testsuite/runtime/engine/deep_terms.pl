% Terms a million deep, on either side, and cyclic terms.
main :-
    forall(member(Side, [left, right]),
           ( nest(Side, 1000000, X, A), nest(Side, 1000000, end, B),
             copy_term(A, Copy), garbage_collect,
             A @< B, A = B, A == B, \+ ground(Copy),
             print(Side-X), nl )),
    P = f(P, V), Q = f(f(Q, 1), 1), P = Q, P == Q, print(V), nl,
    L = [a|L], findall(L, true, [M]), M = [a, a, a|_], ground(M), \+ acyclic_term(M),
    G = (true, G), catch(G, error(Formal, _), true), print(Formal), nl.

nest(_, 0, Term, Term) :- !.
nest(Side, N, Inner, Term) :-
    ( Side == left -> Outer = f(Inner, a) ; Outer = f(a, Inner) ),
    M is N - 1,
    nest(Side, M, Outer, Term).
