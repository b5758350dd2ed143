% Nothing that a caller does around a search or a loop makes it differ from its erasure.
% run: for seed in 1 2 3; do AMPERSAND_STRESS=$seed ./swi $FILE; done | sort -u
:- use_module(library(ampersand)).
:- use_module(comparing).

:- dynamic edge/2, late/1.

main :- compare_all(case).

% The database changes between two answers.
case(( edges(30), ( edge(A, B) &* B mod 3 =:= 0 ), retractall(edge(_, _)), assertz(edge(A, 3)) )).
case(( edges(30), ( between(1, 30, A) &* edge(A, B) ), C is A + 2, retractall(edge(C, _)), B > 0 )).
case(( edges(9), ( between(1, 12, A) &* edge(A, B) ), B < 20, C is B * 2, assertz(edge(A, C)) )).
case(( edges(30), findall(A-C, path(A, C), _) )).
case(( edges(30), findall(A, ( path(A, C), retractall(edge(C, _)) ), _) )).
case(( retractall(late(_)), \+ late_search(_), gain_rule, findall(N, late_search(N), _),
       get_flag(late, _) )).
% A term changes between two answers, or through an answer.
case(\+ \+ ( boxes(Boxes), ( member(Box, Boxes) &* Got = Box ), setarg(1, Got, seen),
             print(Boxes), arg(1, Got, never) )).
case(spaced(_)).
case(( boxes(Boxes), par_maplist(wrap, Boxes, Wrapped), maplist(mark, Wrapped) )).
case(( boxes(Boxes), par_exclude(atom, Boxes, Kept), last(Kept, Last), setarg(1, Last, seen) )).
% Random numbers arrive as data.
case(( dice(Die), ( between(1, 30, N) &* ( N > 20, _Throw is Die ) ) )).
case(( dice(Die), findall(N, ( between(1, 30, N) &* Die > 500 ), _) )).
case(( dice(Die), ( throws(Die, N) &* N > 0 ) )).
case(( dice(Die), findall(Die, between(1, 40, _), Dice), par_maplist(is, _Throws, Dice) )).
case(( dice(Die), findall(Die, between(1, 40, _), Dice), par_maplist(value, Dice, _Throws) )).
% A limit must stop a goal that never ends.
case(call_with_inference_limit(( between(1, 9, N) &* ( N > 5, forever ) ), 100000, _)).
case(call_with_inference_limit(( sleep(0.005) & forever ), 100000, _)).
% A continuation is copied.
case(( abolish_all_tables, setof(N, reached(N), _) )).
case(\+ \+ ( reset(shifting(_), _, Rest), duplicate_term(Rest, Copy), call(Copy), call(Rest) )).
case(forall(reset(( between(1, 9, N) &* shifting(_) ), _, Rest), ( call(Rest), write(N) ))).
% A loop's output is frozen, or shared.
case(( numlist(1, 40, Ns), watched(Squares), par_maplist(square, Ns, Squares) )).
case(( numlist(1, 40, Ns), length(Vs, 20), append(Vs, Vs, Twice), par_maplist(offer, Ns, Twice) )).

edges(Count) :-
    retractall(edge(_, _)),
    forall(( between(1, Count, A), B is A + 1 ), assertz(edge(A, B))).

path(A, C) :- edge(A, B) &* edge(B, C).

gain_rule :- set_flag(late, 0), assertz(( late(N) :- flag(late, Sum, 2 * Sum + N) )).

late_search(N) :- between(1, 20, N) &* late(N).

boxes(Boxes) :- findall(box(N), between(1, 20, N), Boxes).

spaced(N) :-
    duplicate_term(limit(0), Limit),
    between(1, 40, N) &* above(Limit, N),
    Next is N + 3,
    nb_setarg(1, Limit, Next).

above(limit(Limit), N) :- N > Limit.

wrap(Box, wrapped(Box)).

mark(wrapped(Box)) :- setarg(1, Box, seen).

dice(Die) :- set_random(seed(1)), term_to_atom(Die, 'random(1000)').

throws(Die, Throw) :- between(1, 30, _), Throw is Die.

value(Expression, Value) :- Value is Expression.

forever :- forever.

:- table reached/1.

reached(1).
reached(N) :- ( sleep(0.002), reached(M) ) & Step = 3, N is (M + Step) mod 20.
reached(N) :- between(1, 8, Step) &* ( reached(M), N is (M + 20 * Step) mod 100 ).

shifting(N) :- ( sleep(0.002), shift(ball) ) & N = 1, write(N).

watched(List) :- freeze(List, ( List = [X|Xs] -> freeze(X, write(X)), watched(Xs) ; true )).

square(N, Square) :- Square is N * N.

offer(N, Value) :- ( var(Value) -> Value = N ; true ).
