% Every kind of operand is printed. Sanitized builds have fewer superinstructions, so the margin's
% brackets are left to dump.test.
% run: andrun -j1 --disable=superinstructions --dump=code -g main $FILE
main :- ( size([a], N) -> colour(N) ; true ).

size([_|Rest], N) :- size(Rest, M), N is M + 1.

colour(1).
colour('Sky blue').
colour(f(_)).
colour([_]).
colour(none).

never_run(X, Y) :- ( atomic(X) -> Y is max(X, 2) ; size(X, _) & functor(X, Y, _) ).
