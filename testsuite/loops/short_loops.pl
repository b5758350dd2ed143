% Loops over a few elements, and one that fails early in a long list, pay for no block.
% run: ./check $FILE && ./cost $FILE && ./cost $FILE --entry=main/0

main :-
    numlist(1, 3000, Long),
    repeatedly(all_in([x, o, x], [o])),
    repeatedly(all_prime([101, 103, 107])),
    repeatedly(all_prime([101, 4|Long])),
    repeatedly(foldl(add_prime, [101, 103, 107], 0, _)),
    foldl(add_prime, Long, 0, Sum),
    write(Sum), nl.

repeatedly(Goal) :- ( between(1, 500, _), call(Goal), fail ; true ).

% Only a light test, so no loop at all.
all_in([], _).
all_in([X|Xs], Set) :- member(X, Set), all_in(Xs, Set).

all_prime([]).
all_prime([X|Xs]) :- prime(X), all_prime(Xs).

add_prime(X, Sum0, Sum) :- ( prime(X) -> Add = X ; Add = 0 ), Sum is Sum0 + Add.

prime(N) :- N > 1, \+ divisor(N, 2).

divisor(N, D) :- D * D =< N, ( N mod D =:= 0 -> true ; E is D + 1, divisor(N, E) ).
