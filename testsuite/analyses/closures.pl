% run: annotate --dump=facts --entry=main/0 $FILE
% A closure is followed through the program's own predicates to where it is called.
main :-
    map(double, [1, 2], Doubled),
    twice(add(3), Doubled, Sums),
    fold(plus, Sums, 0, Total),
    attempt(size(Sums, _)),
    attempt(pair(A, A)),
    Goal = double(Total),
    call(Goal, _),
    each(double, [3], _),
    map(show, Sums, _).

map(_, [], []).
map(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), map(G, Xs, Ys).

twice(G, Xs, Zs) :- map(G, Xs, Ys), map(G, Ys, Zs).

fold(_, [], Sum, Sum).
fold(G, [X|Xs], Sum0, Sum) :- call(G, X, Sum0, Sum1), fold(G, Xs, Sum1, Sum).

each(G, Xs, Ys) :- maplist(G, Xs, Ys).

attempt(Goal) :- catch(Goal, _, fail).

double(X, Y) :- Y is 2 * X.
add(N, X, Y) :- Y is X + N.
size(List, N) :- length(List, N).
pair(a, _).
show(X, X) :- write(X).
