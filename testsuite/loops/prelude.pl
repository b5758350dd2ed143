% What the random loops call. Some elements are special: 5 has two answers, 33 fails, 44 throws,
% 66 gives an atom, 77 gives a huge float, and 999 never ends.

sum_to(0, Sum0, Sum) :- !, Sum = Sum0.
sum_to(N, Sum0, Sum) :- Sum1 is Sum0 + N, N1 is N - 1, sum_to(N1, Sum1, Sum).

forever(N) :- N1 is (N + 1) mod 7, forever(N1).

plain(X, Y) :- N is X mod 4, sum_to(N, X, Y).
real(X, Y) :- plain(X, Z), Y is Z / 7.0.
twice(X, Y) :- plain(X, Z), ( X =:= 5 -> ( Y = Z ; Y = 0 ) ; Y = Z ).
picky(X, Y) :- X =\= 33, plain(X, Y).
open(X, f(Y, Z, Z)) :- plain(X, Y).
wild(X, Y) :-
    (   X =:= 44 -> throw(ball(X))
    ;   X =:= 66 -> Y = atom
    ;   X =:= 77 -> Y = 1.5e308
    ;   X =:= 999 -> forever(0)
    ;   plain(X, Y)
    ).
loud(X, Y) :- plain(X, Y), ( X mod 50 =:= 5 -> write(Y), write(' ') ; true ).
talkative(X, Y) :- write('.'), twice(X, Y), Y =\= 33.
rare(X, Y) :- plain(X, Y), ( X mod 50 =:= 5 -> write(user_output, Y) ; true ).

is_even(X) :- plain(X, Y), Y mod 2 =:= 0.
add(A, B, Sum) :- Sum is A + B.
larger(A, B, A) :- A > B, !.
larger(_, B, B).
smaller(A, B, A) :- A < B.
smaller(A, B, B) :- A >= B.
either(X, X).
either(_, 0).

numbers(High, High, Tail, Tail) :- !.
numbers(Low, High, Tail, [X|Xs]) :- X is 1000 + Low, Next is Low + 1, numbers(Next, High, Tail, Xs).

:- dynamic(answers/1).

begin :- retractall(answers(_)), assertz(answers(0)).

% Prints an answer, and fails unless it is the fourth. Equal cyclic terms need not print alike.
show(Answer) :-
    \+ \+ ( acyclic_term(Answer) -> numbervars(Answer, 0, _), writeq(Answer) ; write(cyclic) ),
    nl,
    retract(answers(Before)),
    Count is Before + 1,
    assertz(answers(Count)),
    Count >= 4.

caught(error(Formal, _)) :- !, numbervars(Formal, 0, _), writeq(Formal), nl.
caught(Ball) :- writeq(Ball), nl.
