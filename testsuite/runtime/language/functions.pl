% One known value of each function that arithmetic.pl leaves out.
:- include(parts/cases).

holds(near(pi, 3.14159265)).
holds(near(e, 2.71828183)).
holds(near(sin(1), 0.84147098)).
holds(near(tan(1), 1.55740772)).
holds(near(cot(1), 0.64209262)).
holds(near(acos(0.5), 1.04719755)).
holds(near(atan(2), 1.10714872)).
holds(near(atan(1, -1), 2.35619449)).
holds(near(acot(2), 0.46364761)).
holds(near(sinh(1), 1.17520119)).
holds(near(cosh(1), 1.54308063)).
holds(near(tanh(1), 0.76159416)).
holds(near(asinh(1), 0.88137359)).
holds(near(acosh(2), 1.31695790)).
holds(near(atanh(0.5), 0.54930614)).
holds(near(erf(1), 0.84270079)).
holds(near(erfc(1), 0.15729921)).
holds(near(exp(2), 7.38905610)).
holds(near(log2(8), 3)).
holds(near(log10(1000), 3)).
holds((1 + epsilon > 1, 1 + epsilon / 2 =:= 1)).
holds((max_tagged_integer + min_tagged_integer =:= -1, max_tagged_integer < max_integer)).
holds((cputime >= 0, realtime > 0)).

value(copysign(2, -0.0), -2.0).
value(integer(2.5), 3).
value(integer(-2.5), -3).
value(lcm(4, -6), 12).
value(lsb(12), 2).
value(popcount(2 ^ 70 + 5), 3).
value(succ(9223372036854775807), 9223372036854775808).
value(max_integer, 9223372036854775807).
value(min_integer, -9223372036854775808).

raises(_ is inf, evaluation_error(_)).
raises(_ is nan, evaluation_error(undefined)).
raises(_ is acos(2), evaluation_error(undefined)).

near(Expression, Value) :- abs(Expression - Value) < 1.0e-8.
