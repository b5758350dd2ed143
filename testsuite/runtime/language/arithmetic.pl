:- include(parts/cases).

value(7 // -2, -3).
value(7 div -2, -4).
value(7 mod -2, -1).
value(-7 rem 2, -1).
value(6 / 3, 2).
value(7 / 2, 3.5).
value(2 ** 3, 8).
value(2 ** -1, 0.5).
value(2.0 ** 2, 4.0).
value(0 ^ 0, 1).
value((-1) ^ -3, -1).
value(2 ^ 100, 1267650600228229401496703205376).
value(2 ^ 100 - 2 ^ 100 + 1, 1).
value(-(2 ^ 100) mod 7, 5).
value(2 ^ 100 // 2 ^ 98, 4).
value(10 ^ 400 / 10 ^ 399, 10).
value((10 ^ 400 + 1) / 10 ^ 400, 1.0).
value(1152921504606846975 + 1, 1152921504606846976).
value(-1152921504606846976 // -1, 1152921504606846976).
value(abs(-1152921504606846976), 1152921504606846976).
value(4294967296 * 4294967296, 18446744073709551616).
value(1 << 64, 18446744073709551616).
value(-5 >> 1, -3).
value(-5 >> 200, -1).
value(8 << -2, 2).
value((1 << 70) >> 69, 2).
value(\ 5, -6).
value(xor(5, 3), 6).
value(-1 /\ (1 << 80), 1208925819614629174706176).
value(5 \/ 2, 7).
value(gcd(-12, 18), 6).
value(gcd(2 ^ 80, 6 ^ 3), 8).
value(msb(1000), 9).
value(sign(-2.5), -1.0).
value(min(1, 2.0), 1).
value(max(1, 2.0), 2.0).
value(truncate(-2.7), -2).
value(round(2.5), 3).
value(ceiling(-0.5), 0).
value(floor(-0.5), -1).
value(truncate(1.0e20), 100000000000000000000).
value(float(2 ^ 64 + 2 ^ 11 + 1), 18446744073709555712.0).
value(float_integer_part(-2.5), -2.0).
value(float_fractional_part(-2.5), -0.5).
value(log(2, 8), 3.0).
value(atan2(0, 1), 0.0).
value(cos(0), 1.0).
value(sqrt(16), 4.0).
value([0'a], 97).

holds(2 ^ 64 + 1 > 2.0 ^ 64).
holds(1 =:= 1.0).
holds((sum_of(300000, Sum), 300000 =:= Sum)).
holds((set_random(seed(7)), X is random(1000000), set_random(seed(7)), X is random(1000000))).
holds((X is random_float, X > 0, X < 1)).

raises(_ is _ + 1, instantiation_error).
raises(_ is foo + 1, type_error(evaluable, foo/0)).
raises(_ is foo(1), type_error(evaluable, foo/1)).
raises(_ is 1 / 0, evaluation_error(zero_divisor)).
raises(_ is 1 / 0.0, evaluation_error(zero_divisor)).
raises(_ is 2 ^ 80 mod 0, evaluation_error(zero_divisor)).
raises(_ is 1.0 mod 2, type_error(integer, 1.0)).
raises(_ is 1 << 2.0, type_error(integer, 2.0)).
raises(_ is 2 ^ -1, type_error(float, 2)).
raises(_ is 0 ^ -1, evaluation_error(zero_divisor)).
raises(_ is sqrt(-1), evaluation_error(undefined)).
raises(_ is log(0), evaluation_error(undefined)).
raises(_ is asin(2), evaluation_error(undefined)).
raises(_ is atan2(0, 0), evaluation_error(undefined)).
raises(_ is 1.0e308 * 10, evaluation_error(float_overflow)).
raises(_ is float(10 ^ 400), evaluation_error(float_overflow)).
raises(_ is 7 ^ 100000000000, resource_error(_)).
raises(_ is 1 << (1 << 70), resource_error(_)).
raises((X = X + 1, catch(_ is X, error(type_error(T, _), _), throw(error(T, _)))), acyclic_term).

gives(X, between(1, 3, X), [1, 2, 3]).
gives(X, between(3, 1, X), []).
gives(X, (between(1, inf, X), X > 2, !), [3]).
gives(X-Y, (succ(X, 4), succ(4, Y)), [3-5]).
gives(Y, plus(2, Y, 5), [3]).
fails(succ(_, 0)).
raises(succ(_, _), instantiation_error).
raises(succ(a, _), type_error(integer, a)).
raises(between(1, a, _), type_error(integer, a)).

sum_of(0, 0) :-
    !.
sum_of(N, Sum + 1) :-
    M is N - 1,
    sum_of(M, Sum).
