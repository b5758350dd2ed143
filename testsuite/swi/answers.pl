% A goal that was handed over gives all its answers, in order.
% run: ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    case(one(_)), case(product(_, _)), case(unnested(_, _, _)), case(endless(_)), case(none),
    case(values(_)), case(aliased(_, _, _)), case(twice(_)), case(quoted(_, _)),
    case(flags_follow(_)).

one(Where) :- once_taken(1) & elsewhere(Where).

product(X, Y) :- ( once_taken(1), member(X, [1, 2]) ) & member(Y, [a, b, c]).

unnested(X, Y, Z) :-
    member(X, [1, 2]) &> First,
    member(Z, [u, v]) &> Second,
    once_taken(2),
    First <&,
    member(Y, [a, b]),
    Second <& .

endless(N) :- once_taken(1) & between(1, inf, N), N >= 3, !.

none :- once_taken(1) & fail.

values([Big, Float, Text]) :-
    once_taken(1) & ( Big is 2 ** 100, Float is 1 / 4.0, string_concat("a", "b", Text) ).

aliased(X, Y, Unbound) :- once_taken(1) & ( X = f(Y, Unbound, Y) ).

twice(X) :- member(X, [1, 2]) &> Handle, once_taken(1), Handle <&, Handle <& .

quoted(First, Second) :-
    '&!>'(elsewhere(First), Handle),
    '&!'(once_taken(2), elsewhere(Second)),
    '<&!'(Handle).

% The threads that served the cases above were made before the flag changed.
flags_follow(X) :- set_prolog_flag(prefer_rationals, true), once_taken(1) & X is 1 / 3.
