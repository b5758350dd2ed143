% A test that is known to hold leaves a branch that never runs, and needs what nothing else does.
main :- p(f(_, 1)), write(done), nl.

p(f(H, C)) :- ( var(F) -> true ; ( q(H) -> q(C) ; q(F), C = F ) ).

q(_).
