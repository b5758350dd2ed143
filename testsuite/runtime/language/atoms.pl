:- include(parts/cases).

gives(N, atom_length('añ😀', N), [3]).
gives(N, atom_length('a\0\b', N), [3]).
raises(atom_length(_, _), instantiation_error).
raises(atom_length(f(x), _), type_error(atom, f(x))).
raises(atom_length(a, b), type_error(integer, b)).
raises(atom_length(a, -1), domain_error(not_less_than_zero, -1)).

gives(A, atom_concat(ab, 12, A), [ab12]).
gives(X+Y, atom_concat(X, Y, 'éa'), [''+'éa', 'é'+a, 'éa'+'']).
gives(X, det(atom_concat(X, c, abc)), [ab]).
gives(X, det(atom_concat(a, X, abc)), [bc]).
raises(atom_concat(_, a, _), instantiation_error).
raises(atom_concat(f(a), a, _), type_error(atom, f(a))).

gives(B-L-A, sub_atom(ab, B, L, A, _), [0-0-2, 0-1-1, 0-2-0, 1-0-1, 1-1-0, 2-0-0]).
gives(B-A, sub_atom('ñaañaaa', B, _, A, aa), [1-4, 4-1, 5-0]).
gives(S, sub_atom('Bartók Béla', 4, 5, _, S), ['ók Bé']).
gives(S, sub_atom(abcde, _, 2, 0, S), [de]).
gives(S, sub_atom(abc, _, _, 2, S), [a, '']).
fails(sub_atom(abc, 4, _, _, _)).
raises(sub_atom(_, _, _, _, a), instantiation_error).
raises(sub_atom(abc, a, _, _, _), type_error(integer, a)).
raises(sub_atom(abc, _, _, _, f(x)), type_error(atom, f(x))).

gives(L, atom_chars([], L), [['[', ']']]).
gives(L, atom_codes('é😀', L), [[233, 128512]]).
gives(A, atom_chars(A, ['1', '2']), ['12']).
raises(atom_chars(_, [a|_]), instantiation_error).
raises(atom_chars(_, [a, f(b)]), type_error(character, f(b))).
raises(atom_chars(_, iso), type_error(list, iso)).
raises(atom_codes(_, [-1]), representation_error(character_code)).
raises(atom_codes(_, [0xD800]), representation_error(character_code)).
gives(C, char_code(C, 955), ['λ']).
raises(char_code(_, _), instantiation_error).
raises(char_code(ab, _), type_error(character, ab)).

gives(N, number_codes(N, " 0x1F"), [31]).
gives(N, number_chars(N, ['-', '2', '.', '5']), [-2.5]).
gives(N, number_codes(N, "0'a"), [97]).
gives(L, number_chars(33.0, L), [['3', '3', '.', '0']]).
holds(number_codes(1, "01")).
raises(number_codes(_, "3 "), syntax_error(_)).
raises(number_codes(_, "a"), syntax_error(_)).
raises(number_codes(a, _), type_error(number, a)).
gives(N, atom_number('1.0e3', N), [1000.0]).
fails(atom_number(abc, _)).
gives(X-Y, (name(X, "12"), name(Y, "a1")), [12-a1]).

gives(A, atomic_list_concat([a, 1, 2.5], A), ['a12.5']).
gives(A, atomic_list_concat([a, b], ', ', A), ['a, b']).
gives(L, atomic_list_concat(L, ',', 'a,,b'), [[a, '', b]]).
raises(atomic_list_concat([a, _], _), instantiation_error).
gives(A, upcase_atom('école', A), ['ÉCOLE']).
gives(W, char_type('7', digit(W)), [7]).
gives(L, char_type('A', upper(L)), [a]).
holds(code_type(0' , space)).
fails(char_type(a, punct)).

gives(A, term_to_atom(f('A', [1]), A), ['f(\'A\',[1])']).
gives(T, term_to_atom(T, 'p(X, Y, X)'), [p(A, _, A)]).
gives(T-Ns, atom_to_term('X + Y.', T, Ns), [A+B-['X' = A, 'Y' = B]]).
raises(term_to_atom(_, 'a b'), syntax_error(_)).
