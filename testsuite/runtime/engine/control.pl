% Cuts reach as far as the standard says, whether the code is compiled or called.
:- dynamic(rule/1).

main :-
    forall(( between(1, 14, N), clause(t(N, X), Body) ),
           ( findall(X, t(N, X), Compiled),
             findall(X, Body, Called),
             print(N-Compiled-Called), nl )),
    assertz((rule(X) :- member(X, [1, 2, 3]), X > 1, !)),
    assertz(rule(last)),
    findall(X, rule(X), Rules), print(Rules), nl,
    findall(X, ( G = !, call((member(X, [a, b]), G)) ), Late), print(Late), nl,
    catch(call((fail, 1)), error(Formal, _), true), print(Formal), nl,
    wide(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3).

t(1, X) :- ( X = a ; X = b ), !.
t(2, X) :- ( member(X, [a, b]), ! ; X = c ).
t(3, X) :- ( call((member(X, [a, b]), !)) ; X = c ).
t(4, X) :- ( member(X, [a, b]), !, fail -> true ; X = else ).
t(5, X) :- ( member(X, [a, b]) *-> true ; X = else ).
t(6, X) :- ( fail *-> X = then ; X = else ).
t(7, X) :- \+ ( member(Y, [1, 2]), !, Y = 2 ), X = negated.
t(8, X) :- ( Y = 1, fail ; true ), ( var(Y) -> X = fresh ; X = stale ).
t(9, X-Y) :- ( X = 1 ; Y = 2 ), ( var(X) -> X = none ; Y = none ).
t(10, X) :- member(Y, [1, 2, 3]), ( Y < 2 -> X = low ; Y < 3 -> !, X = middle ; X = high ).
t(11, X) :- catch(( member(X, [1, 2]), X > 1, throw(found(X)) ), found(X), true).
t(12, X) :- catch(( catch(member(Y, [1, 2]), _, X = inner), Y > 1, throw(out) ), out, X = outer).
t(13, X) :- findall(Y, catch(findall(Z, ( Z = 1 ; throw(x) ), Y), x, Y = none), X).
t(14, X) :- once(member(X, [a, b])), ignore(fail), forall(member(Y, [1, 2]), Y > 0).

% More arguments than a call instruction has, and a last call that permutes them.
wide(A, B, C, D, E, F, G, H, I, J, N) :-
    (   N =:= 0
    ->  print([A, B, C, D, E, F, G, H, I, J]), nl
    ;   M is N - 1,
        wide(B, C, D, E, F, G, H, I, J, A, M)
    ).
