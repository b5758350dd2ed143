% Compiled arithmetic agrees with the evaluator at the edges of small integers and floats.
main :-
    findall(X-Y, ( edge(X), edge(Y), \+ agree(X, Y) ), Wrong),
    print(Wrong), nl,
    A is 1152921504606846975 + 1, B is -7 // 2, C is -7 mod 4, D is 1.0e-30 * 1.0e-30,
    print([A, B, C, D]), nl.

edge(X) :-
    member(X, [0, 1, -1, 2, -7, 8, 1152921504606846975, -1152921504606846976, 1152921504606846976,
               4294967296, 0.0, -0.0, 1.5, -2.0e19, 4.0e19, 1.0e-25, 1.0e308, 1 + 2, none]).

agree(X, Y) :-
    forall(clause(compiled(Name, X, Y, Z), Body),
           ( outcome(compiled(Name, X, Y, Z), Z, Fast), outcome(Body, Z, Slow), Fast == Slow )).

outcome(Goal, Z, Outcome) :-
    catch(findall(Z, Goal, Outcome), error(Outcome, _), true).

compiled(add, X, Y, Z) :- Z is X + Y.
compiled(subtract, X, Y, Z) :- Z is X - Y.
compiled(multiply, X, Y, Z) :- Z is X * Y.
compiled(divide, X, Y, Z) :- Z is X // Y.
compiled(modulo, X, Y, Z) :- Z is X mod Y.
compiled(constants, X, _, Z) :- Z is 3 * X + 1 - 2.
compiled(halve, X, _, Z) :- Z is X // 4.
compiled(mask, X, _, Z) :- Z is X mod 8.
compiled(odd, X, _, Z) :- Z is X mod -3 + X // -1.
compiled(negate, X, _, Z) :- Z is -X.
compiled(unary, X, Y, Z) :- Z is sqrt(X) + abs(Y).
compiled(other, X, Y, Z) :- Z is max(X, -Y).
compiled(less, X, Y, yes) :- X < Y.
compiled(equal, X, Y, yes) :- X =:= Y.
compiled(mirrored, X, _, yes) :- 1 >= X.
