% run: cd "$SCRATCH" && GREETING=hello andrun -g main "$OLDPWD/$FILE"
% Files, the environment and clocks, and the builtins that use the current stream.
:- include(parts/cases).

gives(V, getenv('GREETING', V), [hello]).
fails(getenv('NO_SUCH_VARIABLE', _)).
holds((exists_directory('.'), \+ exists_file('.'))).
holds((tell(f), told, exists_file(f), delete_file(f), \+ exists_file(f))).
raises(delete_file(missing), existence_error(_, missing)).
holds((sleep(0), get_time(T), float(T))).
holds((statistics(runtime, [Total, _]), integer(Total))).
holds((nb_setval(k, 1), nb_current(k, 1), nb_delete(k), \+ nb_current(k, _))).
holds((freeze(X, true), frozen(X, Goal), Goal \== true)).
gives(Y, call(nine(1, 2, 3, 4, 5, 6, 7), 8, Y), [8]).
gives(X, (G = (A, B), A = member(X, [1, 2]), B = !, call(G)), [1]).

prints((put_char(a), put_code(955), format(b), flush_output), 'aλb').
prints((current_output(S), writeq(S, 'A'), write_canonical(S, 'B'), writeln(S, 'C')),
       '\'A\'\'B\'C\n').
prints((current_output(S), put_char(S, a), put_code(S, 0'b), line_position(S, N), write(N)), ab2).
raises(write_term(a, [bar]), domain_error(write_option, bar)).

gives([A, B, C, D, T],
      through(text, write('abf(x).'),
              (peek_char(A), get_char(B), peek_code(C), get_code(D), read_term(T, []))),
      [[a, a, 98, 98, f(x)]]).
gives([A, B], through(binary, put_byte(200), (peek_byte(A), get_byte(B), at_end_of_stream)),
      [[200, 200]]).

nine(_, _, _, _, _, _, _, X, X).

through(Type, Write, Read) :-
    open(data, write, Out, [type(Type)]),
    current_output(Screen),
    setup_call_cleanup(set_output(Out), once(Write), (set_output(Screen), close(Out))),
    open(data, read, In, [type(Type)]),
    setup_call_cleanup(set_input(In), once(Read), close(In)).
