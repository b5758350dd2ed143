% Recursion on lists, with no entry declared. Output sizes feed the cost of later goals.
% run: annotate --dump=costs $FILE

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Front), app(Front, [X], Reversed).

% An accumulator is as long as what went into it.
rev([], Done, Done).
rev([X|Xs], Done, Reversed) :- rev(Xs, [X|Done], Reversed).
rev_twice(Xs, Zs) :- rev(Xs, [], Ys), rev(Ys, [], Zs).

insert(X, [], [X]).
insert(X, [Y|Ys], Zs) :- ( X =< Y -> Zs = [X, Y|Ys] ; Zs = [Y|Ws], insert(X, Ys, Ws) ).
insertion_sort([], []).
insertion_sort([X|Xs], Sorted) :- insertion_sort(Xs, Rest), insert(X, Rest, Sorted).

pair_with([], _, []).
pair_with([Y|Ys], X, [X-Y|Pairs]) :- pair_with(Ys, X, Pairs).
product([], _, []).
product([X|Xs], Ys, All) :- pair_with(Ys, X, Some), product(Xs, Ys, More), app(Some, More, All).
reversed_product(Xs, Ys, Reversed) :- product(Xs, Ys, All), rev(All, [], Reversed).

dot([], [], Sum, Sum).
dot([A|As], [B|Bs], Sum0, Sum) :- Sum1 is Sum0 + A * B, dot(As, Bs, Sum1, Sum).
apply_matrix([], _, []).
apply_matrix([Row|Rows], V, [X|Xs]) :- dot(Row, V, 0, X), apply_matrix(Rows, V, Xs).

% The index may be anything, but the list bounds it.
nth(1, [X|_], X) :- !.
nth(N, [_|Xs], X) :- M is N - 1, nth(M, Xs, X).

powerset([], [[]]).
powerset([X|Xs], Sets) :-
    powerset(Xs, Without), pair_with(Without, X, With), app(With, Without, Sets).

% A base case is paid for once, and not at each step.
collect(0, Done, Xs) :- !, nrev(Done, Xs).
collect(N, Done, Xs) :- M is N - 1, collect(M, [N|Done], Xs).
collected(N, Xs) :- collect(N, [], Xs).

sieve([], []).
sieve([P|Ns], [P|Ps]) :- exclude(divides(P), Ns, Rest), sieve(Rest, Ps).
divides(P, N) :- N mod P =:= 0.

transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :- heads(Rows, Column, Tails), transpose(Tails, Columns).
heads([], [], []).
heads([[X|Xs]|Rows], [X|Column], [Xs|Tails]) :- heads(Rows, Column, Tails).
