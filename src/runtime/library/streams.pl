% Input and output that is built on the streams of the C builtins.

stream_property(Stream, Property) :-
    '$streams'(Stream, Streams),
    (   var(Property)
    ->  true
    ;   '$stream_property_form'(Property)
    ->  true
    ;   '$raise'(domain_error(stream_property, Property), stream_property/2)
    ),
    member(Stream, Streams),
    '$stream_properties'(Stream, Properties),
    member(Property, Properties).

'$stream_property_form'(input).
'$stream_property_form'(output).
'$stream_property_form'(Property) :-
    functor(Property, Name, 1),
    memberchk(Name,
              [alias, end_of_stream, eof_action, file_name, mode, position, reposition, type]).

with_output_to(Sink, Goal) :-
    '$require'(nonvar, Sink, with_output_to/2),
    (   '$sink'(Sink, Form, Text)
    ->  current_output(Previous),
        '$open_memory'(Memory),
        call_cleanup('$capture'(Goal, Memory, Form, Text), (set_output(Previous), close(Memory)))
    ;   '$raise'(domain_error(output_sink, Sink), with_output_to/2)
    ).

'$sink'(atom(Text), atom, Text).
'$sink'(string(Text), atom, Text).
'$sink'(codes(Text), codes, Text).
'$sink'(chars(Text), chars, Text).

'$capture'(Goal, Memory, Form, Text) :-
    set_output(Memory),
    once(Goal),
    '$memory_text'(Memory, Form, Text).

tab(Expression) :-
    Count is max(0, Expression),
    format('~*c', [Count, 32]).

tab(Stream, Expression) :-
    Count is max(0, Expression),
    format(Stream, '~*c', [Count, 32]).

read_line_to_codes(Stream, Line) :-
    get_code(Stream, First),
    (   First =:= -1
    ->  Line = end_of_file
    ;   '$rest_of_line'(First, Stream, Codes),
        Line = Codes
    ).

% The end of the stream is only peeked at, and so is left for the next line to find.
'$rest_of_line'(Code, Stream, Codes) :-
    (   Code =:= 0'\n
    ->  Codes = []
    ;   peek_code(Stream, -1)
    ->  Codes = [Code]
    ;   get_code(Stream, Next),
        (   Code =:= 0'\r,
            Next =:= 0'\n
        ->  Codes = []
        ;   Codes = [Code|Rest],
            '$rest_of_line'(Next, Stream, Rest)
        )
    ).

% Edinburgh's input and output

see(Source) :-
    '$stream_for'(Source, user_input, read, Stream),
    set_input(Stream).

tell(Sink) :-
    '$stream_for'(Sink, user_output, write, Stream),
    set_output(Stream).

'$stream_for'(Name, Standard, Mode, Stream) :-
    (   Name == user
    ->  Stream = Standard
    ;   nonvar(Name),
        stream_property(Stream, mode(Opened)),
        (   Stream = Name
        ;   stream_property(Stream, alias(Name))
        ;   Opened = Mode,
            stream_property(Stream, file_name(Name))
        )
    ->  true
    ;   open(Name, Mode, Stream)
    ).

seeing(Stream) :-
    current_input(Stream).

telling(Stream) :-
    current_output(Stream).

seen :-
    current_input(Stream),
    close(Stream).

told :-
    current_output(Stream),
    close(Stream).

get0(Code) :-
    get_code(Code).

get(Code) :-
    get_code(Next),
    (   between(0, 32, Next)
    ->  get(Code)
    ;   Code = Next
    ).

put(Character) :-
    '$code_of'(Character, Code),
    put_code(Code).

ttyflush :-
    flush_output(user_output).

% Clauses as source text

portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause).

portray_clause(Stream, Clause) :-
    '$letter_variables'(Clause, Names),
    (   subsumes_term((_ :- _), Clause),
        acyclic_term(Clause)
    ->  Clause = (Head :- Body),
        '$portray_term'(Head, 1199, Names, Stream),
        '$portray_body'(Body, Names, Stream)
    ;   '$portray_term'(Clause, 1200, Names, Stream)
    ),
    write(Stream, '.\n').

% A variable that occurs once is `_`, and the others are A, B and so on.
'$letter_variables'(Term, Names) :-
    term_variables(Term, Variables),
    (   acyclic_term(Term)
    ->  '$variable_occurrences'(Term, Occurrences, []),
        msort(Occurrences, Sorted),
        clumped(Sorted, Pairs),
        list_to_assoc(Pairs, Counts)
    ;   empty_assoc(Counts)
    ),
    '$letters'(Variables, Counts, 0, Names).

'$variable_occurrences'(Term, Occurrences, Rest) :-
    (   var(Term)
    ->  Occurrences = [Term|Rest]
    ;   Term =.. [_|Arguments],
        foldl('$variable_occurrences', Arguments, Occurrences, Rest)
    ).

'$letters'([], _, _, []).
'$letters'([Variable|Variables], Counts, Number, [Name = Variable|Names]) :-
    (   get_assoc(Variable, Counts, 1)
    ->  Name = '_',
        Next = Number
    ;   '$term_text'('$VAR'(Number), [numbervars(true)], Name),
        Next is Number + 1
    ),
    '$letters'(Variables, Counts, Next, Names).

'$portray_body'(Body, Names, Stream) :-
    (   Body == true
    ->  true
    ;   write(Stream, ' :-'),
        '$portray_goals'(Body, Names, Stream)
    ).

'$portray_goals'(Goals, Names, Stream) :-
    write(Stream, '\n    '),
    (   nonvar(Goals),
        Goals = (First, Rest)
    ->  '$portray_term'(First, 999, Names, Stream),
        write(Stream, ','),
        '$portray_goals'(Rest, Names, Stream)
    ;   '$portray_term'(Goals, 999, Names, Stream)
    ).

'$portray_term'(Term, Priority, Names, Stream) :-
    write_term(Stream, Term,
               [ quoted(true), numbervars(true), spacing(next_argument), priority(Priority),
                 variable_names(Names)
               ]).

listing(Predicates) :-
    '$require'(nonvar, Predicates, listing/1),
    (   Predicates = Name/Arity
    ->  true
    ;   Name = Predicates
    ),
    forall(current_predicate(Name/Arity), '$list_predicate'(Name, Arity)).

'$list_predicate'(Name, Arity) :-
    functor(Head, Name, Arity),
    (   '$predicate_property'(Head, (dynamic), _)
    ->  format(':- dynamic ~q.~n~n', [Name/Arity])
    ;   true
    ),
    (   clause(Head, Body),
        portray_clause((Head :- Body)),
        fail
    ;   nl
    ).
