% A term of 60 cells can unfold to 2^60. A builtin that walks it cannot hold up a failure.
% run: ./every_way $FILE --stack-limit=64M
main :-
    forall(member(Use, [sum, text, formatted]),
           ( \+ ( slow_failure & unfold(Use, 60, _) ),
             spin(12, _) & unfold(Use, 19, Size),
             write(Use-Size), nl )).

unfold(Use, Depth, Size) :- doubled(Depth, Term), use(Use, Term, Size).

doubled(0, 1) :- !.
doubled(N, Term + Term) :- M is N - 1, doubled(M, Term).

use(sum, Term, Sum) :- Sum is Term.
use(text, Term, Length) :- term_to_atom(Term, Atom), atom_length(Atom, Length).
use(formatted, Term, Length) :- format(atom(Atom), "~w", [Term]), atom_length(Atom, Length).

slow_failure :- spin(16, N), N < 0.

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, A), spin(M, B), R is A + B.
