% A search gives the answers, output and ending of its erasure, however it is handed over.
% run: for seed in 1 2 3; do AMPERSAND_STRESS=$seed ./swi $FILE; done | sort -u
:- use_module(library(ampersand)).
:- use_module(library(lists)).
:- use_module(comparing).

:- dynamic job/1.

main :- compare_all(case).

% Generators.
case(( between(-5, 300, X) &* X mod 7 =:= 0 )).
case(( between(1, inf, X) &* Y is X * X, Y > 9000, ! )).
case(( between(1, 50, 7) &* true )).
case(( between(1, _, X) &* X > 3 )).
case(( member(X, L) &* member(Y, [X, f(X)]) )) :- numlist(1, 40, L), var(Y).
case(( member(X-a, [1-a, 2-b, 3-a, 4-_, 5-b, 6-a, 7-a]) &* X > 1 )).
case(( member(X, [1, 2, 3, 4, 5|T]) &* X = 9, length(T, 4), ! )).
case(( select(X, [a, b, c, d, e], Rest) &* permutation([X|Rest], [_, a|_]) )).
case(( between(1, 6, A) &* between(A, 6, B) &* between(B, 6, C) &* A + B > C )).
case(queens([1, 2, 3, 4, 5, 6], [], _)).
% Bindings.
case(( between(1, 24, N) &* shape(N, box(_, _, _)) )).
case(bagof(N, ( between(1, 12, N) &* ( M is N mod 3, _ = M ) ), _)).
case(( between(1, 20, N) &* dif(X, N), X = 5 )).
case(( freeze(X, write(X)), ( member(X, [1, 2, 3, 4, 5, 6]) &* X > 2 ) )).
case(( freeze(Y, write(Y)), ( between(1, 9, X) &* Y = X ) )).
% Control.
case(( member(X, [1, 2, 3]) &* X > 0 *-> true ; true )).
case(( member(_, [1, 2, 3]) & true *-> true ; true )).
case(( between(1, 20, X) &* ( member(_, [a, b]), !, X > 3 ) )).
case(( member(G, [true, fail, !, ( true ; true ), !, true, 1]) &* G )).
case(( item([1, 2, 3, 4, 0, 6, stop], X) &* ( write(X), _ is 12 // X ) )).
case(( item([1, 2, 3, 4, 5, stop, 0], X) &* ( write(X), _ is 12 // X ) )).
case(( between(1, inf, N) &* suits(N), ! )).
case(( between(1, 9, N) &* ( N > 6, ( true ; forever ) ), ! )).
case(( between(1, 9, N) &* ( N > 6, between(1, inf, M) ), M > 3000, ! )).
case(( stalling(N) &* write(N), N =:= 8, ! )).
case(par_forall(between(1, 50, X), ( write(X), X < 40 ))).
% Output.
case(( between(1, 30, N) &* ( write(N), member(X, [a, b]), write(X) ), nl )).
case(( between(1, 30, N) &* cell(N) )).
case(( between(1, 30, N) &* format("~N"), write(N) )).
case(( between(1, 30, N) &* column(_), write(N) )).
case(( between(1, 5, N) &* ( N > 3, format("~*c", [1100000, 0'x]) ) )).
case(( write(ab), cell(1) & cell(4) & cell(2) & ( write(c), member(_, [1, 2]), cell(3) ) )).
case(( ( write(left), fail ) & write(right) )).
case(( write(left) & ( write(right), throw(ball) ) )).
% Other effects.
case(( ( between(1, 20, N), write(N) ) &* N > 10 )).
case(( forall(between(1, 20, N), assertz(job(N))), once(( retract(job(J)) &* J >= 9 )),
       findall(L, retract(job(L)), _) )).
case(( nb_setval(tried, 0), ( between(1, 20, _) &* counted(_) ) )).

queens([], Board, Board).
queens(Rows, Placed, Board) :-
    select(Row, Rows, Others) &* ( safe(Placed, Row), queens(Others, [Row|Placed], Board) ).

safe(Placed, Row) :- \+ ( nth1(Distance, Placed, Other), abs(Row - Other) =:= Distance ).

shape(N, box(X, Y, Z)) :- ( N mod 2 =:= 0 -> X = Y ; Y = f(Z, W), Z = g(W, X) ).
shape(22, box(X, X, X)).

item(Items, X) :- member(X, Items), ( X == stop -> throw(stopped) ; true ).

suits(39).
suits(40) :- throw(too_far).
suits(N) :- N > 40, forever.

stalling(N) :- between(1, 8, N).
stalling(_) :- forever.

forever :- forever.

cell(N) :- ( N mod 4 =:= 0 -> format("~Nrow ~d", [N]) ; format("~`.t~d~*|", [N, 30]) ).

column(Column) :- current_output(Out), line_position(Out, Column).

counted(Count) :- nb_getval(tried, Before), Count is Before + 1, nb_setval(tried, Count).
