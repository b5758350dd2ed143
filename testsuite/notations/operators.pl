% Functions that are operators: concatenation, which also runs backwards, and array indexing.
:- use_package(functional).

:- op(55, xfx, @).
:- fun_eval (@)/2.
V@[I] := ~arg(I, V).
V@[I|Js] := ~arg(I, V)@Js.

:- fun_eval array/1.
array([N], A) :- functor(A, a, N).
array([N|Ms], A) :- functor(A, a, N), rows(N, Ms, A).

rows(0, _, _).
rows(N, Ms, A) :- N > 0, arg(N, A, Row), array(Ms, Row), rows(N - 1, Ms, A).

second(_.X._) := X.

gcd(_, _) := mine.

main :-
    Space = " ", format("~s~n", ["Hello" ++ Space ++ "world!"]),
    [a, b, c] = Front ++ [c], write(Front), nl,
    write(second([a, b, c])), nl,
    M = array([2, 2]), N = 1, M@[2, 1] = 3, M@[N, N + 1] = M@[N + 1, N] + 4,
    M = a(a(_, Sum), a(Three, _)), write([Three, Sum]), nl,
    write([gcd(4, 6), max(4, 6), ++N]), nl.
