% What every random program ends with: work to publish, and a way to print what happened.

:- dynamic(fact/2).

fact(a, 1).
fact(b, 2).

% Prints the first few answers of Goal, then how it ended.
try(Name, Goal, Shown) :-
    write(Name), write(':'), nl,
    catch(answers(Goal, Shown), Ball, show_ball(Ball)).

:- dynamic(shown/1).

answers(Goal, Shown) :-
    retractall(shown(_)),
    call(Goal),
    show(Shown),
    assertz(shown(answer)),
    findall(X, shown(X), [_, _, _, _, _, _]),
    !.
answers(_, _) :-
    write(no_more), nl.

% Which operand a faulty expression is blamed on is left open by the standard.
show_ball(error(_, _)) :- !, write(error), nl.
show_ball(Ball) :- show(thrown(Ball)).

% Variables are numbered by their first occurrence, so aliasing shows and names do not.
show(Term) :-
    \+ \+ ( plain(Term, Plain, 0, _), write(Plain), nl ).

plain(Term, Term, N0, N) :- var(Term), !, Term = v(N0), N is N0 + 1.
plain(Term, float(Scaled), N, N) :- float(Term), !, Scaled is truncate(Term * 1024).
plain([], nil, N, N) :- !.
plain(Term, Term, N, N) :- atomic(Term), !.
plain([X|Xs], cons(Y, Ys), N0, N) :- !, plain_all([X, Xs], [Y, Ys], N0, N).
plain(Term, Plain, N0, N) :-
    Term =.. [Name|Args],
    plain_all(Args, Plains, N0, N),
    Plain =.. [Name|Plains].

plain_all([], [], N, N).
plain_all([X|Xs], [Y|Ys], N0, N) :- plain(X, Y, N0, N1), plain_all(Xs, Ys, N1, N).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.

pick(X, [X|_]).
pick(X, [_|Xs]) :- pick(X, Xs).

% A difference list of the leaves of a full tree.
leaves(0, Leaf, [Leaf|Rest], Rest) :- !.
leaves(N, Leaf, List, Rest) :-
    M is N - 1,
    leaves(M, Leaf, List, Middle),
    leaves(M, N, Middle, Rest).

wrap(Tag, Term, g(Tag, Term)).

each(_, [], []).
each(Goal, [X|Xs], [Y|Ys]) :- call(Goal, X, Y), each(Goal, Xs, Ys).
