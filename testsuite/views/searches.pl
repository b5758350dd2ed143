% Searches and par_ forms are told of as loops are, whether annotate or the author wrote them.
% run: annotate --report $FILE | grep -A9 -e ' clause ' | grep -e ' line ' -e ' a parallel ' -e 'among'

:- dynamic found/1.

main :-
    triples(200, Triples), length(Triples, Count), write(Count), nl.

triples(Limit, Triples) :-
    findall(A-B, (between(1, Limit, A), between(A, Limit, B), is_square(A * A + B * B)), Triples).

first(Limit, N) :- between(1, Limit, N), steps(N, Steps), Steps > 100, !.

checked(Ns) :- forall(member(N, Ns), steps(N, _)).

mapped(Ns, Counts) :- maplist(steps, Ns, Counts).

written(Limit, N) :- between(1, Limit, N) &* steps(N, 7).

written_map(Ns, Counts) :- par_maplist(steps, Ns, Counts).

% These stay in order.
noted(Limit) :- between(1, Limit, N), note(N), fail.

small(X) :- member(X, [1, 2, 3]), X > 1, !.

note(N) :- steps(N, Steps), assertz(found(Steps)).

is_square(Expression) :- Root is truncate(sqrt(Expression)), Root * Root =:= Expression.

steps(1, 0) :- !.
steps(N, Steps) :-
    ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
    steps(Next, Steps0),
    Steps is Steps0 + 1.
