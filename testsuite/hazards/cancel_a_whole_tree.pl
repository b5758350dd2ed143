% The cancelled goal has published goals of its own, inside findall/3, and none would end soon.
main :-
    ( guarded(60, _) -> write(ran) ; write(refused) ), nl,
    guarded(5, Sizes), write(Sizes), nl.

guarded(Depth, Sizes) :- small(Depth), sizes(Depth, Sizes).

small(Depth) :- spin(13, _), Depth < 20.

sizes(Depth, Sizes) :- findall(N, ( N = 0 ; spin(Depth, N) ), Sizes).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
