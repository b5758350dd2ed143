% What every random search is run with. A line "% needs NAME" starts a part that only the programs
% with that feature get, since the mere mention of an effect changes what annotate may do.

:- style_check(-singleton).

% Variables are numbered without being bound, so aliasing shows and no frozen goal wakes.
show(Term) :-
    term_variables(Term, Variables),
    numbered(Term, Variables, Numbered),
    writeq(Numbered),
    write(' ').

numbered(Term, Variables, v(N)) :- var(Term), !, position(Variables, Term, 0, N).
numbered(Term, _, Term) :- ground(Term), !.
numbered(Term, Variables, Numbered) :-
    Term =.. [Name|Arguments],
    all_numbered(Arguments, Variables, Results),
    Numbered =.. [Name|Results].

all_numbered([], _, []).
all_numbered([X|Xs], Variables, [Y|Ys]) :-
    numbered(X, Variables, Y),
    all_numbered(Xs, Variables, Ys).

position([First|_], Variable, N, N) :- First == Variable, !.
position([_|Others], Variable, N0, N) :- N1 is N0 + 1, position(Others, Variable, N1, N).

show_ball(error(Formal, _)) :- !, show(error(Formal)).
show_ball(Ball) :- show(thrown(Ball)).

burn(N, Result) :- burn(N, N, Result).

burn(0, Result, Result) :- !.
burn(N, Seed0, Result) :- Seed is (Seed0 * 31 + N) mod 101, M is N - 1, burn(M, Seed, Result).

tree(0, 1) :- !.
tree(N, Size) :- M is N - 1, tree(M, Left), tree(M, Right), Size is Left + Right.

upto(Low, High, Low) :- Low =< High.
upto(Low, High, X) :- Low < High, Next is Low + 1, upto(Next, High, X).

from(N, N).
from(N, X) :- Next is N + 1, from(Next, X).

leaf(Low, Low, Low) :- !.
leaf(Low, High, X) :- Middle is (Low + High) // 2, leaf(Low, Middle, X).
leaf(Low, High, X) :- Middle is (Low + High) // 2 + 1, leaf(Middle, High, X).

digit(1). digit(2). digit(3). digit(4). digit(5). digit(6). digit(7). digit(8). digit(9).

edge(1, 2). edge(1, 3). edge(2, 4). edge(3, 4). edge(3, 5). edge(4, 6). edge(5, 6).

forever :- forever.

babble :- write(babble), babble.

% needs database
:- dynamic(item/1).
:- dynamic(mark/1).

reset_database :-
    retractall(item(_)),
    retractall(mark(_)),
    forall(digit(X), assertz(item(X))),
    assertz(mark(0)).

show_database :- findall(X, item(X), Items), findall(X, mark(X), Marks), show(Items-Marks).

% There are never more than three marks, so a goal that reads them has few answers.
toggle(X) :- Key is X mod 3, ( retract(mark(Key)) -> true ; assertz(mark(Key)) ).

% needs globals
reset_globals :- nb_setval(count, 0), b_setval(cell, 0).

show_globals :- nb_getval(count, Count), b_getval(cell, Cell), show(Count-Cell).

bump(Count) :- nb_getval(count, Count0), Count is (Count0 + 1) mod 97, nb_setval(count, Count).
