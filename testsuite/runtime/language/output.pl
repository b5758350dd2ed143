:- include(parts/cases).

prints(writeq(['A'|b]), '[\'A\'|b]').
prints(writeq(1 - (2 - 3) * -1), '1-(2-3)* -1').
prints(writeq('$VAR'(27)), 'B1').
prints(write_canonical('$VAR'(1) + 'a b'), '+(\'$VAR\'(1),\'a b\')').
prints(write_term(f(X, Y), [variable_names(['A' = X, 'B' = Y, 'C' = X])]), 'f(A,B)').
prints(write_term(1 + 2, [ignore_ops(true)]), '+(1,2)').
prints((X is -(2 ^ 70), print(X)), '-1180591620717411303424').
prints((X = f(X, X), write(X)), 'f(...,...)').
prints((X = [a, b|X], write(X)), '[a,b|...]').
prints((tab(1 + 1), writeln(a)), '  a\n').
prints(portray_clause((p(X, _) :- q(X), r)), 'p(A, _) :-\n    q(A),\n    r.\n').
raises(write_term(a, [quoted(maybe)]), domain_error(write_option, quoted(maybe))).
raises(write_term(a, [_]), instantiation_error).
raises(write_term(a, quoted), type_error(list, quoted)).

prints(format("~a ~w ~q~n", [a, 'B', 'B']), 'a B \'B\'\n').
prints(format('~w', hello), hello).
prints(format('~s~i~c~3c~~', ["ab", skipped, 0'x, 0'y]), 'abxyyy~').
prints(format('~d ~2d ~D ~2D', [-5, -5, 1234567, 123456]), '-5 -0.05 1,234,567 1,234.56').
prints(format('~2f ~0f ~1f ~2e ~g', [3.14159, 2, 7, 1500.0, 0.5]), '3.14 2 7.0 1.50e+03 0.5').
prints(format('~8r ~16r ~16R', [8, 255, 255]), '10 ff FF').
prints(format('~*c', [2, 0'-]), --).
prints(format('~w~t~8|~w', [ab, c]), 'ab      c').
prints(format('~t~w~5|~t~w~4+', ['é', 42]), '    é  42').
prints(format('~t~w~t~7|', [ab]), '  ab   ').
prints(format('~`-t~4|~n~w~2+~w', [a, b]), '----\na b').
prints(format('~w~2|~w~3+~w', [long, a, b]), 'longa  b').
prints((write(ab), format('~t~w~5|', [c])), 'ab  c').
prints(format('a~N~Nb', []), 'a\nb').
gives(A, format(atom(A), '~w-~w', [a, b]), ['a-b']).
gives(C, format(codes(C), ab, []), [[97, 98]]).
raises(format('~w ~w', [a]), format(_)).
raises(format('~w', [a, b]), format(_)).
raises(format('~z', [a]), format(_)).
raises(format('~', []), format(_)).
raises(format('~99999999999999999999c', [97]), format(_)).
raises(format('~d', [1.0]), type_error(integer, 1.0)).
prints((\+ with_output_to(atom(_), (write(lost), fail)), write(kept)), kept).
