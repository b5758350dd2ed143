% What every random project loads: work to publish, and a way to print what happened.
:- module(project_prelude, [spin/2, value/2, pick/2, items/3, again/2, try/2]).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.

value(box(N), N) :- !.
value(N, N).

pick(X, [X|_]).
pick(X, [_|Xs]) :- pick(X, Xs).

items(_, 0, []) :- !.
items(Kind, N, [Item|Items]) :-
    ( Kind == box -> Item = box(N) ; Item = N ),
    M is N - 1,
    items(Kind, M, Items).

% Succeeds once for each number up to Count.
again(Count, Count) :- Count > 0.
again(Count, N) :- Count > 1, Fewer is Count - 1, again(Fewer, N).

% Prints the first few answers of call(Query, Shown), then how it ended.
:- meta_predicate(try(+, 1)).
try(Seed, Query) :-
    write(program(Seed)), nl,
    catch(answers(Query), Ball, show_ball(Ball)).

:- dynamic(shown/1).

answers(Query) :-
    retractall(shown(_)),
    call(Query, Shown),
    show(Shown),
    assertz(shown(answer)),
    findall(X, shown(X), [_, _, _, _]),
    !.
answers(_) :-
    write(no_more), nl.

show_ball(error(_, _)) :- !, write(error), nl.
show_ball(Ball) :- show(thrown(Ball)).

% Variables are numbered, so aliasing shows and names do not. No frozen goal is woken.
show(Term) :-
    term_variables(Term, Variables),
    plain(Term, Variables, Plain),
    write_canonical(Plain), nl.

plain(Term, Variables, v(N)) :- var(Term), !, place(Variables, Term, 0, N).
plain(Term, _, Term) :- atomic(Term), !.
plain(Term, Variables, Plain) :-
    Term =.. [Name|Args],
    plain_all(Args, Variables, Plains),
    Plain =.. [Name|Plains].

plain_all([], _, []).
plain_all([X|Xs], Variables, [Y|Ys]) :- plain(X, Variables, Y), plain_all(Xs, Variables, Ys).

place([First|_], Variable, N, N) :- First == Variable, !.
place([_|Rest], Variable, N0, N) :- N1 is N0 + 1, place(Rest, Variable, N1, N).
