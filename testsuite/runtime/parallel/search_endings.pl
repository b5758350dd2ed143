% A search ends where Prolog would end it, whatever its later items would do.
% run: ./every_way $FILE
main :-
    once(member(X, [1, 2, 3, 4]) &* answer_then_loop(X)), print(X), nl,
    once(between(1, inf, Y) &* ( Y < 9 -> spin(9), fail ; Y =:= 9 -> true ; forever )), print(Y), nl,
    once(( member(S, [1, 2]) &* endless_answers(S, Z), Z >= 20000 )), print(Z), nl,
    catch(( between(1, 9, N) &* ( spin(9), write(N), N >= 4, throw(ball(N)) ) ), Ball, print(Ball)), nl,
    catch(( throwing(T) &* ( spin(9), write(T) ), fail ), Other, print(Other)), nl,
    \+ ( noisy(G) &* ( spin(9), write(G) ), fail ), nl,
    findall(C, ( member(C, [1, 2, 3]) &* ( spin(9), ! ) ), Cs), print(Cs), nl,
    findall(D, ( Built = ( Cut = (!) &* ( member(D, [1, 2]), Cut ) ), Built ), Ds), print(Ds), nl,
    Late = ( fail &* 1 ), ( Late -> true ; write(no_error) ), nl,
    freeze(F, write(woken)), \+ ( member(F, [1, 2, 3]) &* spin(9), fail ), nl.

answer_then_loop(X) :- spin(11), X >= 3.
answer_then_loop(X) :- X >= 3, forever.

endless_answers(1, 0) :- spin(12).
endless_answers(2, N) :- between(1, inf, N).

throwing(X) :- between(1, 9, X), ( X =:= 5 -> throw(from_generator) ; true ).

noisy(X) :- between(1, 5, X), write(g).

forever :- forever.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
