% A par_ predicate means the plain one, for every call.
% run: for seed in 1 2 3; do AMPERSAND_STRESS=$seed ./swi $FILE; done | sort -u
:- use_module(library(ampersand)).
:- use_module(comparing).

main :- compare_all(case).

case(Goal) :- numlist(1, 40, List), case(List, Goal).

case(L, par_maplist(writeln, L)).
case(L, par_maplist(succ, L, _)).
case(L, par_maplist(succ, _, L)).
case(L, par_maplist(plus, L, L, _)).
case(L, par_maplist([A, B, C, A-B, C]>>true, L, L, _, _)).
case(L, par_maplist([A, B, A-B, A]>>true, L, L, _, _)).
case(L, par_maplist({Free}/[A, A-Free]>>true, L, _)).
case(L, par_include(even, L, _)).
case(L, par_exclude(even, L, _)).
case(L, par_partition(even, L, _, _)).
case(L, par_convlist(half, L, _)).
% Lists that are bound, partial or improper.
case(L, par_maplist(=, L, L)).
case(L, par_maplist(=, L, Short)) :- append(Short, [_], L).
case(L, par_maplist(=, L, [1, 2, 3, 4, 5, 6, 7, 8, 9|_])).
case(L, par_include(even, L, [2, 4, 6, 8, 10, 12|_])).
case(L, limit(3, par_maplist(=, Open, _))) :- append(L, _, Open).
case(L, limit(3, par_exclude(==(3), Open, _))) :- append(L, _, Open).
case(L, par_maplist(write, Improper)) :- append(L, end, Improper).
case(_, limit(3, par_maplist(=, _, _))).
% Shared variables.
case(L, par_maplist(first_seen, Pairs)) :- findall(N-_, member(N, L), Pairs), maplist(value(_), Pairs).
case(L, par_maplist(late_binding(_), L, _)).
case(L, par_maplist(succ, [0|Rest], Rest0)) :- same_length(L, Rest), append(Rest, [_], Rest0).
case(L, par_partition(even, L, Same, Same)).
case(L, par_maplist(plus, L, Same, Same)).
case(L, ( same_length(L, Outs), maplist([X]>>freeze(X, write(X)), Outs), par_maplist(succ, L, Outs) )).
case(L, ( freeze(Outs, write(woken)), par_convlist(late, L, Outs) )).
case(L, par_maplist(dif, L, _)).
% Closures that answer twice, fail, throw, or have effects.
case(L, par_maplist(sometimes_twice, L, _)).
case(L, par_maplist([N]>>( write(N), N < 30 ), L)).
case(L, par_maplist([N, M]>>( write(N), M is 1 // (N - 30) ), L, _)).
case(L, par_maplist([N]>>format("~t~d~8|~N", [N]), L)).
case(L, par_maplist([N]>>format("~N~w", [N]), L)).
case(L, ( set_flag(sum, 0), par_maplist([N, S]>>flag(sum, S, S + N), L, _) )).
case(L, par_maplist(_, L)).

even(N) :- N mod 2 =:= 0.
half(N, Half) :- even(N), Half is N // 2.
late(N, N) :- N > 30.
value(Value, _-Value).
first_seen(N-Seen) :- ( N > 20, var(Seen) -> Seen = N ; true ).
late_binding(Seen, N, Seen) :- first_seen(N-Seen).
sometimes_twice(N, M) :- write(N), ( M = N ; N mod 13 =:= 0, write(again), M = again ).
