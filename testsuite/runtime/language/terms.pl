:- include(parts/cases).

gives(N/A, functor(foo(a, b), N, A), [foo/2]).
gives(N/A, functor(1.5, N, A), [1.5/0]).
gives(T, functor(T, '.', 2), [[_|_]]).
gives(T, functor(T, 7, 0), [7]).
raises(functor(_, _, 3), instantiation_error).
raises(functor(_, foo, a), type_error(integer, a)).
raises(functor(_, foo(a), 1), type_error(atomic, foo(a))).
raises(functor(_, 1.5, 1), type_error(atom, 1.5)).
raises(functor(_, foo, -1), domain_error(not_less_than_zero, -1)).
raises(functor(_, foo, 100000000000), representation_error(max_arity)).

gives(X, arg(2, foo(a, b), X), [b]).
gives(N-X, arg(N, foo(a, b), X), [1-a, 2-b]).
fails(arg(0, foo(a), _)).
fails(arg(2, foo(a), _)).
raises(arg(1, _, _), instantiation_error).
raises(arg(a, foo(a), _), type_error(integer, a)).
raises(arg(1, atom, _), type_error(compound, atom)).

gives(L, foo(a, 1) =.. L, [[foo, a, 1]]).
gives(T, T =.. [foo, a], [foo(a)]).
gives(T, T =.. [1], [1]).
raises(_ =.. [foo|_], instantiation_error).
raises(_ =.. [foo|bar], type_error(list, [foo|bar])).
raises(_ =.. [], domain_error(non_empty_list, [])).
raises(_ =.. [f(a)], type_error(atomic, f(a))).
raises(_ =.. [1, a], type_error(atom, 1)).

holds((copy_term(f(X, Y, X), f(A, B, C)), A == C, A \== B, A \== X, B \== Y)).
holds((term_variables(f(X, g(Y, X)), Vs), Vs == [X, Y])).
raises(term_variables(_, [a|b]), type_error(list, [a|b])).
holds(subsumes_term(f(_, _), f(Z, Z))).
fails(subsumes_term(f(Z, Z), f(_, _))).
fails(subsumes_term(X, f(X))).
fails(unify_with_occurs_check(X, f(X))).
holds(f(X, Y) =@= f(Y, X)).
fails(f(X, X) =@= f(X, _)).
fails(f(a, _) =@= f(_, a)).
gives(T-E, (T = f(X, _, X), numbervars(T, 3, E)), [f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5]).

gives(O, compare(O, 1, 1.0), [>]).
gives(O, compare(O, f(b), g(a)), [<]).
gives(O, compare(O, z(a), a(a, a)), [<]).
raises(compare(1, a, b), type_error(atom, 1)).
raises(compare(less, a, b), domain_error(order, less)).

gives(S, sort([c, 1, f(x), b, 1, 2.0, c], S), [[1, 2.0, b, c, f(x)]]).
gives(S, msort([b, -1, a, b, -3], S), [[-3, -1, a, b, b]]).
gives(S, keysort([b-1, a-2, b-0, a-1], S), [[a-2, a-1, b-1, b-0]]).
gives(S, sort(1, @>=, [f(1, a), f(2, b), f(1, c)], S), [[f(2, b), f(1, a), f(1, c)]]).
gives(S, sort(1, @<, [f(1, a), f(0, b), f(1, c)], S), [[f(0, b), f(1, a)]]).
gives(S, predsort(compare, [c, a, b, a], S), [[a, b, c]]).
raises(sort([a|_], _), instantiation_error).
raises(sort([], [a|b]), type_error(list, [a|b])).
raises(keysort([a], _), type_error(pair, a)).
raises(keysort([_], _), instantiation_error).
raises(keysort([a-1], [b]), type_error(pair, b)).

gives(N, length([a, b], N), [2]).
gives(L, length([a|L], 3), [[_, _]]).
gives(N, (length(_, N), N >= 2, !), [2]).
raises(length(_, -1), domain_error(not_less_than_zero, -1)).
raises(length([a|b], _), type_error(list, [a|b])).
raises(length([], a), type_error(integer, a)).

gives(Y-L, bagof(X, member(X-Y, [1-b, 2-a, 3-b]), L), [a-[2], b-[1, 3]]).
gives(L, bagof(X, Y^member(X-Y, [3-b, 2-a]), L), [[3, 2]]).
gives(L, setof(X, member(X, [b, a, b]), L), [[a, b]]).
gives(L, bagof(X, shape(X, _), L), [[1, 3], [2]]).
fails(bagof(_, fail, _)).
raises(bagof(_, _^_, _), instantiation_error).
raises(setof(_, 1, _), type_error(callable, 1)).
raises(bagof(X, X = 1, [a|b]), type_error(list, [a|b])).
gives(N, aggregate_all(count, member(_, [a, b]), N), [2]).
gives(N, aggregate_all(sum(X * 2), member(X, [1, 2]), N), [6]).
gives(N, aggregate_all(max(X + 1), member(X, [1, 3, 2]), N), [4]).
gives(M, aggregate_all(min(X, Y), member(X-Y, [2-a, 1-b, 1-c]), M), [min(1, b)]).
fails(aggregate_all(max(_), fail, _)).

gives(V, ((nb_setval(k, f(1)), fail) ; nb_getval(k, V)), [f(1)]).
gives(V, (nb_setval(j, 1), ((b_setval(j, 2), b_getval(j, V)) ; b_getval(j, V))), [2, 1]).
raises(nb_getval(unset, _), existence_error(variable, unset)).

gives(V, current_prolog_flag(bounded, V), [false]).
raises(current_prolog_flag(1, _), type_error(atom, 1)).
raises(set_prolog_flag(bounded, true), permission_error(modify, flag, bounded)).
raises(set_prolog_flag(unknown, maybe), domain_error(flag_value, unknown+maybe)).
raises(set_prolog_flag(colour, red), domain_error(prolog_flag, colour)).
raises(nowhere(1), existence_error(procedure, nowhere/1)).
holds((set_prolog_flag(unknown, fail), \+ nowhere(1), set_prolog_flag(unknown, error))).

gives(P-T, current_op(P, T, mod), [400-yfx]).
gives(P, (op(200, xfy, [aa, bb]), current_op(P, xfy, bb), op(0, xfy, [aa, bb])), [200]).
raises(op(1201, xfx, a), domain_error(operator_priority, 1201)).
raises(op(200, yfy, a), domain_error(operator_specifier, yfy)).
raises(op(200, xfx, [a|_]), instantiation_error).
raises(op(200, xfx, ','), permission_error(modify, operator, ',')).
raises(op(200, xfx, '|'), permission_error(create, operator, '|')).
raises(op(200, xf, +), permission_error(create, operator, +)).
raises(current_op(_, _, 1), type_error(atom, 1)).

gives(R, phrase((greeting, [X], {X \== b}), [hello, a, c], R), [[c]]).
gives(L, phrase(([a] ; \+ [b], [c] ; [d]), L), [[a], [d]]).
holds((expand_term((a, [p] --> [q], !), C), assertz(C), a([q, r], [p, r]))).
raises(phrase(_, []), instantiation_error).
raises(phrase(greeting, text), type_error(list, text)).

shape(1, f(X, X)).
shape(2, f(_, a)).
shape(3, f(Y, Y)).

greeting --> [hello].
