% A search sees the database as it is in each item's turn, and has its effects in that turn.
% run: ./every_way $FILE
:- dynamic(edge/2), dynamic(seen/1), dynamic(limit/1), dynamic(flag/0).

main :-
    writes_between_answers, effect_after_answers, generator_reads, cleanup_is_due, global_sees_binding,
    returned_item_is_kept.

% The second answer of an item depends on what was asserted after its first.
writes_between_answers :-
    (   between(1, 6, X) &* two_looks(X, Y),
        print(X-Y), write(' '),
        assertz(edge(X, new)),
        fail
    ;   nl
    ).

two_looks(X, Y) :- spin(9), ( edge(X, _) -> Y = early ; Y = none ).
two_looks(X, Y) :- edge(X, Y), retractall(seen(_)).

effect_after_answers :-
    (   between(1, 5, X) &* ( spin(9), member(Y, [a, b, c]), write(<), record(X, Y), write(>) ),
        print(X-Y),
        fail
    ;   findall(S, seen(S), Seen), nl, print(Seen), nl
    ).

record(X, Y) :- ( Y == c -> assertz(seen(X)) ; true ).

% The generator reads what the loop changes, so a taker that lags must not read it.
generator_reads :-
    assertz(limit(0)),
    (   allowed(X) &* spin(7),
        print(X), write(' '),
        retract(limit(_)), Next is X + 1, assertz(limit(Next)),
        fail
    ;   nl
    ).

allowed(X) :- between(1, 30, X), ( X < 6 -> true ; limit(Limit), X > Limit ).

cleanup_is_due :-
    (   fact(X) &* ( spin(9), member(Y, [a, b]), ( flag -> write(+) ; write(-) ) ),
        retractall(flag),
        once(call_cleanup(member(_, [1, 2]), ( print(X-Y), assertz(flag) ))),
        fail
    ;   nl
    ),
    once(( spin(12), call_cleanup(member(_, [1, 2]), write(cleaned)) )) & write(' then'),
    nl.

fact(1). fact(2). fact(3). fact(4).

global_sees_binding :-
    b_setval(box, box(V)),
    (   between(1, 4, X) &* ( spin(9), member(V, [a, b]), peek(V) ),
        print(X),
        fail
    ;   nl
    ).

peek(a).
peek(b) :- b_getval(box, Box), print(Box).

% The generator returns its term to a slot, which an answer must neither take over nor change.
returned_item_is_kept :-
    (   counted(1, Item) &* ( first_or_note(Item, Y), Z = Y ),
        print(Z), write(' '),
        fail
    ;   nl
    ),
    (   counted(1, Box) &* first_or_note(Box, _),
        print(Box), write(' '),
        fail
    ;   nl
    ).

counted(N, box(N, _)) :- N =< 6.
counted(N, Box) :- N < 6, M is N + 1, counted(M, Box).

first_or_note(box(N, first), Y) :- spin(10), Y is 100 * N.
first_or_note(box(N, second), N) :- nb_setval(last, N).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
