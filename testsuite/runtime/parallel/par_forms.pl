% Each par_ predicate does what the plain one does, for any call.
% run: ./every_way $FILE
main :-
    numlist(1, 30, Ns),
    forall(call_to_try(Ns, Goal), compare_forms(Goal)).

call_to_try(Ns, maplist(positive, Ns)).
call_to_try(Ns, maplist(double, Ns, _)).
call_to_try(Ns, maplist(add, Ns, Ns, _)).
call_to_try(Ns, maplist([A, B, C, A-B-C]>>spin(5), Ns, Ns, Ns, _)).
call_to_try(Ns, maplist(double, Ns, [2, 4, 7|_])).
call_to_try(Ns, maplist(double, Ns, [_, _])).
call_to_try(_, maplist(double, [1, 2, 3|foo], _)).
call_to_try(_, maplist(double, [1, 2, three, four], _)).
call_to_try(_, maplist(either, [1, 2, 3], _)).
call_to_try(_, maplist(either, [1, 2|_], _)).
call_to_try(_, maplist(either, _, [_, _])).
call_to_try(_, maplist(double, [1, X, Y, Z], [X, Y, Z, _])).
call_to_try(_, maplist(first_wins(_), [1, 2, 3, 4], _)).
call_to_try(_, maplist(Free/[X, Y]>>first_wins(Free, X, Y), [1, 2, 3, 4], _)).
call_to_try(_, maplist(is_open(Ys), [1, 2, 3], Ys)).
call_to_try(_, maplist(length_so_far, [Ys, Ys, Ys], Ys)).
call_to_try(_, maplist(say, [a, b, c, d, e])).
call_to_try(Ns, include(is_even, Ns, _)).
call_to_try(Ns, exclude(is_even, Ns, _)).
call_to_try(Ns, partition(is_even, Ns, _, _)).
call_to_try(Ns, partition(is_even, Ns, Same, Same)).
call_to_try(_, include(say, [a, b, c, d], [a, c|_])).
call_to_try(Ns, convlist(half, Ns, _)).
call_to_try(_, convlist(first_wins, [_, _, _], _)).
call_to_try(Ns, forall(member(N, Ns), positive(N))).
call_to_try(Ns, forall(member(N, Ns), ( say(N), N < 9 ))).

compare_forms(Plain) :-
    Plain =.. [Name|Arguments],
    atom_concat(par_, Name, Parallel),
    Goal =.. [Parallel|Arguments],
    outcome(Plain, Arguments, Expected),
    outcome(Goal, Arguments, Found),
    Expected = _-Answers,
    length(Answers, Count),
    ( Found =@= Expected -> print(Name-Count) ; print(differs(Found, Expected)) ),
    nl.

% What it prints, and its first nine answers or its error.
outcome(Goal, Arguments, Text-Answers) :-
    with_output_to(atom(Text), findall(Arguments-Error, first_nine(Goal, Error), Answers)).

first_nine(Goal, Error) :-
    nb_setval(answers, 0),
    catch(Goal, error(Error, _), true),
    nb_getval(answers, Before),
    Count is Before + 1,
    nb_setval(answers, Count),
    ( Count =:= 9 -> ! ; true ).

positive(N) :- spin(6), N > 0.
double(N, M) :- spin(6), M is 2 * N.
add(A, B, C) :- spin(6), C is A + B.
either(X, Y) :- spin(6), ( Y = left(X) ; Y = right(X) ).
is_even(N) :- spin(6), N mod 2 =:= 0.
half(N, M) :- is_even(N), M is N // 2.
say(X) :- spin(6), write(X).
first_wins(Shared, X, Shared) :- spin(6), ignore(Shared = X).
first_wins(X, X).
is_open(List, _, Length) :- length_so_far(List, Length).

length_so_far(List, Length) :-
    spin(6),
    ( var(List) -> Length = 0 ; List = [_|Rest], length_so_far(Rest, N), Length is N + 1 ).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
