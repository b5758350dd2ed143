% Every way of choosing a clause gives the answers of trying them all in order.
main :-
    forall(case(Goal), show(Goal)).

show(Goal) :-
    catch(findall(Goal, Goal, Answers), error(Formal, _), Answers = Formal),
    \+ \+ ( numbervars(Goal-Answers, 0, _), print(Goal - Answers), nl ).

case(kind(X, _)) :- member(X, [a, 1, 1.5, 1.0e100, 100000000000000000000, [], [x], f(x), g(x), _]).
case(kind(_, list)).
case(sign(X, _)) :- member(X, [-1, 0, 1, 0.5, 2 - 2, a, _]).
case(sign(1, negative)).
case(part(L, 2, _, _)) :- member(L, [[1, 2, 3], [2.5, 1.5], [_], [a]]).
case(part([1], 2, [], _)).
case(first([1], 2, [7])).
case(aliased(X, X)).
case(twice(1, -1, _)).
case(twice(1, 1, _)).
case(same(X, Y, _)) :- member(X-Y, [a-a, a-b, f(a)-f(b), f(Z)-f(Z), _-a]).
case(digit(X, Y)) :- member(X-Y, [3-_, _-four, 99-_, _-_]).
case(opened(X, X)).

kind(a, atom).
kind(1, integer).
kind(X, any) :- nonvar(X).
kind(1.5, float).
kind(1.0e100, huge).
kind(100000000000000000000, big).
kind([], nil).
kind([_|_], list).
kind(f(_), f).

sign(0, zero).
sign(N, positive) :- N > 0.
sign(N, negative) :- 0 > N.

part([], _, [], []).
part([X|Xs], P, [X|Low], High) :- X =< P, part(Xs, P, Low, High).
part([X|Xs], P, Low, [X|High]) :- X > P, part(Xs, P, Low, High).

% The cut may not pass an output that does not match.
first([X|_], P, [X]) :- X =< P, !.
first(_, _, [7]).

% The guard may not run before the head has bound its variable.
aliased(X, 1) :- X > 0, !.
aliased(no, no).

% The two guards look complementary, but read different arguments.
twice(X, X, first) :- X > 0.
twice(_, Y, second) :- Y =< 0.

same(X, X, yes) :- !.
same(_, _, no).

opened(X, f(a)) :- var(X), !.
opened(ok, ok).

digit(0, zero).   digit(1, one).    digit(2, two).   digit(3, three).
digit(4, four).   digit(5, five).   digit(6, six).   digit(7, seven).
digit(8, eight).  digit(9, nine).   digit(3, tres).  digit(N, big) :- integer(N), N > 9.
