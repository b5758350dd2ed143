% A goal whose join is never reached leaves no trace, even if it loops, grows or throws.
% run: ./every_way $FILE --stack-limit=64M
main :-
    forall(member(Goal, [forever, grow([]), nested, throw(early), bind(X), huge]),
           ( \+ ( slow_failure & Goal ),
             catch(slow_throw & Goal, Ball, true),
             ( var(X) -> write(Ball) ; write(bound) ), nl )),
    catch(spin(14, _) & ( spin(8, N), throw(right(N, 1.0e300)) ), Right, true), print(Right), nl,
    catch(spin(14, _) & grow([]), error(resource_error(_), _), write(overflow)), nl,
    \+ ( forever &> H, spin(12, _), !, fail, H <& ), write(cut), nl.

slow_failure :- spin(14, N), N < 0.
slow_throw :- spin(14, N), throw(left(N)).

forever :- forever.
grow(List) :- grow([a, b, c, d, e, f, g, h|List]).
nested :- forever & ( forever & forever ).
bind(bound) :- forever.
huge :- N = 4000000000, _ is 7 ** N.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
