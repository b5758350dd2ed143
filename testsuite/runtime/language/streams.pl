% run: cd "$SCRATCH" && andrun -g main "$OLDPWD/$FILE"
:- include(parts/cases).

gives([A, B, C], reading('a. f(X, Y, X).\n', [], S, (read(S, A), read(S, B), read(S, C))),
      [[a, f(V, _, V), end_of_file]]).
gives(Vs-Ns-Ss,
      reading('f(X, _, Y, X).', [], S,
              read_term(S, _, [variables(Vs), variable_names(Ns), singletons(Ss)])),
      [[A, _, B]-['X' = A, 'Y' = B]-['Y' = B]]).
gives(T, reading('a b. c.', [], S, (catch(read(S, _), error(syntax_error(_), _), true), read(S, T))),
      [c]).
gives(C, reading('a. b', [], S, (read(S, _), get_char(S, C))), [' ']).
raises(reading('f(a', [], S, read(S, _)), syntax_error(_)).
raises(read_term(user_input, _, [bar]), domain_error(read_option, bar)).

gives([A, B, C, D],
      reading('λx', [], S, (peek_char(S, A), get_code(S, B), get_char(S, C), get_char(S, D))),
      [['λ', 955, x, end_of_file]]).
gives([A, B, C], reading('λ', [type(binary)], S, (get_byte(S, A), get_byte(S, B), peek_byte(S, C))),
      [[206, 187, -1]]).
gives([A, B, C],
      reading('a\r\nb', [], S, maplist(read_line_to_codes(S), [A, B, C])),
      [[[97], [98], end_of_file]]).
raises(reading('', [], S, (get_char(S, _), get_char(S, _))),
       permission_error(input, past_end_of_stream, _)).
gives(C, reading('', [eof_action(eof_code)], S, (get_code(S, _), get_code(S, C))), [-1]).
gives(E, reading(a, [], S, (get_char(S, _), stream_property(S, end_of_stream(E)))), [at]).
holds(reading('', [], S, at_end_of_stream(S))).
gives(C, reading(abc, [reposition(true)], S, second_again(S, C)), [b]).
gives(C, reading(a, [alias(in)], _, get_char(in, C)), [a]).
gives(M, reading(a, [], S, stream_property(S, mode(M))), [read]).
gives(T, converting('f(q, \'q\').', q, z, T), [f(z, q)]).
gives(T, (tell(old), write('t.'), told, see(old), read(T), seen), [t]).

raises(open(_, read, _), instantiation_error).
raises(open(f, 1, _), type_error(atom, 1)).
raises(open(f, red, _), domain_error(io_mode, red)).
raises(open(f(x), read, _), domain_error(source_sink, f(x))).
raises(open(f, write, s), uninstantiation_error(s)).
raises(open(f, write, _, [bar]), domain_error(stream_option, bar)).
raises(open(missing, read, _), existence_error(source_sink, missing)).
raises(open('.', read, _), permission_error(open, source_sink, '.')).
raises(open(f, write, _, [alias(user_input)]),
       permission_error(open, source_sink, alias(user_input))).
raises((open(f, write, S), close(S), nl(S)), existence_error(stream, _)).
raises(write(1, a), domain_error(stream_or_alias, 1)).
raises(write(user_input, a), permission_error(output, stream, user_input)).
raises(get_char(user_output, _), permission_error(input, stream, user_output)).
raises(get_byte(user_input, _), permission_error(input, text_stream, user_input)).
raises(get_char(user_input, 1), type_error(in_character, 1)).
raises(put_char(1), type_error(character, 1)).
raises(current_output(screen), domain_error(stream, screen)).
raises(stream_property(_, colour), domain_error(stream_property, colour)).
raises(close(user_output, [gently]), domain_error(close_option, gently)).

reading(Text, Options, Stream, Goal) :-
    open(text, write, Out),
    write(Out, Text),
    close(Out),
    setup_call_cleanup(open(text, read, Stream, Options), once(Goal), close(Stream)).

second_again(Stream, Character) :-
    get_char(Stream, _),
    stream_property(Stream, position(Position)),
    get_char(Stream, _),
    set_stream_position(Stream, Position),
    get_char(Stream, Character).

converting(Text, From, To, Term) :-
    char_conversion(From, To),
    set_prolog_flag(char_conversion, on),
    reading(Text, [], Stream, read(Stream, Term)),
    set_prolog_flag(char_conversion, off).
