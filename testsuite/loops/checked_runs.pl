% Which loops may do their work ahead of a rest that could fail, throw or print.
% run: annotate --grain=0 --dump=schedule $FILE | grep -i loop
:- entry(shown(ground)).
:- entry(shown_or_thrown(ground)).
:- entry(halved(ground, ground, var)).
:- entry(decayed(ground, ground, var)).
:- entry(squared(ground, ground, var)).

% The work ends, and raises nothing but errors.
shown([]).
shown([X|Xs]) :- size(X, N), write(N), shown(Xs).

size(X, N) :- is_list(X), sum(X, N).

sum([], 0).
sum([X|Xs], N) :- sum(Xs, M), ( X > 0 -> N is M + X ; N = M ).

% Any ball may come out of this work, and would be caught by the wrong goal.
shown_or_thrown([]).
shown_or_thrown([X|Xs]) :- strict_size(X, N), write(N), shown_or_thrown(Xs).

strict_size(X, N) :- is_list(X), strict_sum(X, N).

strict_sum([], 0).
strict_sum([X|Xs], N) :- strict_sum(Xs, M), ( X > 0 -> N is M + X ; throw(negative) ).

% An accumulator that is scaled down cannot overflow, and one that is squared can.
halved([], A, A).
halved([X|Xs], A0, A) :- steps(X, N), A1 is A0 / 2 + N, halved(Xs, A1, A).

decayed([], A, A).
decayed([X|Xs], A0, A) :- steps(X, N), A1 is 0.9 * A0 + N, decayed(Xs, A1, A).

squared([], A, A).
squared([X|Xs], A0, A) :- steps(X, N), A1 is A0 * A0 / 2 + N, squared(Xs, A1, A).

steps(1, 0) :- !.
steps(X, N) :- ( X mod 2 =:= 0 -> Y is X // 2 ; Y is 3 * X + 1 ), steps(Y, M), N is M + 1.
