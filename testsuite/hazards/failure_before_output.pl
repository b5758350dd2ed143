% The output between two goals must appear although the second fails or throws at once.
main :-
    ( talk(fail) -> true ; write(failed), nl ),
    catch(talk(throw), Ball, ( write(Ball), nl )).

talk(How) :- spin(11, N), write(N), nl, stop(How), write(unreached), nl.

stop(How) :- spin(3, _), How == throw, throw(stopped).

% spin(+Depth, -Leaves): pure, deterministic, and heavy enough to publish.
spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
