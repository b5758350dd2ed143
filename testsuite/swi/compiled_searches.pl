% A search that is compiled in line warns of nothing, and keeps its variables, cuts and determinism.
% run: for workers in 1 4; do AMPERSAND_WORKERS=$workers AMPERSAND_STRESS=5 ./swi $FILE; done
:- use_module(library(ampersand)).

main :-
    forall(bagof(N, ( between(1, 12, N) &* ( Rest is N mod 3, Class = Rest ) ), Ns),
           writeln(Class-Ns)),
    findall(X-Y, ( ( between(1, 4, X), between(X, 4, Y) ) &* ( Sum is X + Y, Sum > 5 ) ), Pairs),
    writeln(Pairs),
    findall(X, ( ( between(1, 4, X), X > 1, ! ) &* ( member(_Any, [a, b]), ! ) ), Once),
    writeln(Once),
    phrase(digits, Codes),
    atom_codes(Atom, Codes),
    writeln(Atom),
    call_cleanup(( member(Only, [one]) &* atom(Only) ), Ended = true),
    writeln(Ended).

digits --> { between(1, 99, N) &* ( Square is N * N, Square > 2000 ), number_codes(Square, Codes) }, Codes.
