% ~, fun_return and fun_eval, with arithmetic left alone.
:- use_package(fsyntax).

:- fun_return functor(~, _, _).
:- fun_eval atom_length/1.
:- fun_eval atom_codes(~, _).
:- fun_return halves(_, ~, _).

halves(N, Low) := High :- Low is N // 2, High is N - Low.

last_of_triple(Term, ~arg(3, Term)).

:- write(~arg(2, directive(no, yes))), nl.

main :-
    write(~arg(1, t(a, b))), nl,
    Pair = ~functor(f, 2), Pair = f(x, y), write(Pair), nl,
    write(~length(~append([a], [b, c]))), nl,
    write(~atom_concat(~, ing, sing)), nl,
    write(atom_length(four)), nl,
    write(atom_codes([0'o, 0'k])), nl,
    write(~halves(7, Low)-Low), nl,
    last_of_triple(t(1, 2, 3), Last), write(Last), nl,
    write(1 + 2), nl,
    write(~(1 + 2 * 3)), nl.
