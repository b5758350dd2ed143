% The top level. After an answer that may not be the last, a line that starts with `;` asks for
% the next.

'$top_level' :-
    '$expect_coroutines',
    repeat,
    write(user_output, '?- '),
    catch('$query', Ball, '$query_raised'(Ball)),
    !,
    nl(user_output).

% Succeeds at the end of the input.
'$query' :-
    read_term(user_input, Query, [variable_names(Names)]),
    (   Query == end_of_file
    ->  true
    ;   '$skip_blanks',
        '$answer'(Query, Names),
        fail
    ).

% A failure of the input itself would only come again.
'$query_raised'(Ball) :-
    (   subsumes_term(error(io_error(read, '$stream'(0), _), _), Ball)
    ->  throw(Ball)
    ;   '$refuse'(nowhere, Ball)
    ).

'$skip_blanks' :-
    peek_char(user_input, Next),
    (   memberchk(Next, [' ', '\t', '\r'])
    ->  get_char(user_input, _),
        '$skip_blanks'
    ;   Next == '\n'
    ->  get_char(user_input, _)
    ;   true
    ).

'$answer'(Query, Names) :-
    (   is_list(Query)
    ->  Goal = '$consult'(Query)
    ;   Goal = Query
    ),
    (   call_cleanup(Goal, Last = true),
        '$settle',
        '$write_answer'(Names),
        (   Last == true
        ->  true
        ;   \+ '$wants_more'
        )
    ->  write(user_output, '.\n')
    ;   format(user_output, '~Nfalse.~n', [])
    ).

'$consult'(Files) :-
    consult(Files).

'$wants_more' :-
    write(user_output, ' '),
    peek_char(user_input, Next),
    (   Next == (;)
    ->  read_line_to_codes(user_input, _),
        write(user_output, ';\n')
    ;   '$skip_blanks',
        fail
    ).

'$write_answer'(Names) :-
    '$bindings'(Names, Names, Bindings),
    (   Bindings == []
    ->  format(user_output, '~Ntrue', [])
    ;   atomic_list_concat(Bindings, ',\n', Text),
        format(user_output, '~N~w', [Text])
    ).

% A variable that is still only itself is left out, and so is one whose name starts with `_`.
'$bindings'([], _, []).
'$bindings'([Name = Value|Pairs], Names, Bindings) :-
    '$term_text'(Value, [quoted(true), numbervars(true), priority(699), variable_names(Names)],
                 Text),
    (   ( var(Value), Text == Name ; sub_atom(Name, 0, 1, _, '_') )
    ->  Bindings = Rest
    ;   atomic_list_concat([Name, ' = ', Text], Binding),
        Bindings = [Binding|Rest]
    ),
    '$bindings'(Pairs, Names, Rest).
