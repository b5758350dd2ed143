% := with and without a body, conditions, alternatives, the two switches and the quote.
:- module(definitions, [main/0], [fsyntax]).

opposite(red) := green.

:- fun_eval arith(true).

fact(0) := 1.
fact(N) := N * ~fact(--N) :- N > 0.

factorial(N) := N = 0 ? 1
              | N > 0 ? N * ~factorial(--N).

sign_of(N) := N < 0 ? minus | N > 0 ? plus | zero.

pair(A, B) := ^(A - B).

larger(A, B) := A :- A >= B, !.
larger(_, B) := B.

:- fun_eval(arith(false)).
:- fun_eval defined(true).

der(x)      := 1.
der(C)      := 0 :- number(C).
der(A + B)  := der(A) + der(B).
der(C * A)  := C * der(A) :- number(C).
der(x ** N) := N * x ** ~(N - 1) :- integer(N), N > 0.

color := red | blue | green.
list := [] | [_ | list].
list_of(T) := [] | [~T | list_of(T)].

:- fun_eval defined(false).

plain := word.

main :-
    write(~opposite(red)), nl,
    write([~fact(5), ~factorial(6)]), nl,
    ( factorial(-1, _) -> write(total) ; write(partial) ), nl,
    write([~sign_of(-2), ~sign_of(0), ~sign_of(2)]), nl,
    write(~pair(1, 2)), nl,
    ( larger(2, 1, 1) -> write(misled) ; write(steadfast) ), nl,
    write(der(3 * x ** 2 + x)), nl,
    findall(C, color(C), Colors), write(Colors), nl,
    ( list([a, b]), list_of(^color, [red, green]), \+ list_of(^color, [pink]) -> write(typed) ), nl,
    ( write((1 | 2)), fail ; nl ),
    write(plain), nl.
