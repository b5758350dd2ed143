% Exceptions in words.
%
%     error(type_error(integer, a), context(succ/2, _))
%     succ/2: type error: expected integer, found a

% '$report_exception'(+Severity, +Place, +Ball)
'$report_exception'(Severity, Place, Ball) :-
    \+ \+ ( copy_term(Ball, Copy),
            '$describe'(Copy, Format, Arguments),
            '$say'(Severity, Place, Format, Arguments)
          ).

% '$say'(+Severity, +Place, +Format, +Arguments). An argument term(T) is shown quoted and
% abbreviated, and words(A) with spaces for underscores.
'$say'(Severity, Place, Format, Arguments) :-
    term_variables(Arguments, Variables),
    '$anonymous'(Variables, Names),
    '$shown'(Arguments, Names, Texts),
    '$format_message'(Format, Texts, Message),
    '$report'(Severity, Place, Message).

'$format_message'(Format, Arguments, Message) :-
    format(atom(Message), Format, Arguments).

'$anonymous'([], []).
'$anonymous'([Variable|Variables], ['_' = Variable|Names]) :-
    '$anonymous'(Variables, Names).

'$shown'([], _, []).
'$shown'([Argument|Arguments], Names, [Text|Texts]) :-
    (   Argument = words(Atom),
        atom(Atom)
    ->  atomic_list_concat(Words, '_', Atom),
        atomic_list_concat(Words, ' ', Text)
    ;   Argument = text(Text)
    ->  true
    ;   arg(1, Argument, Term),
        '$term_text'(Term, [quoted(true), numbervars(true), max_depth(12), variable_names(Names)],
                     Text)
    ),
    '$shown'(Arguments, Names, Texts).

'$describe'(error(Formal, Context), Format, Arguments) :-
    nonvar(Formal),
    '$formal_words'(Formal, Format0, Arguments0),
    !,
    '$add_context'(Context, Format0, Arguments0, Format, Arguments).
'$describe'(Ball, 'uncaught exception: ~w', [term(Ball)]).

'$add_context'(Context, Format0, Arguments0, Format, Arguments) :-
    (   subsumes_term(unsupported(_), Context)
    ->  Context = unsupported(Feature),
        '$unsupported_words'(Advice),
        atomic_list_concat([Format0, ': ', Advice], Format),
        append(Arguments0, [text(Feature)], Arguments)
    ;   subsumes_term(context(_/_, _), Context),
        Context = context(Name/Arity, _),
        atom(Name),
        \+ sub_atom(Name, 0, 1, _, $)
    ->  atom_concat('~w/~w: ', Format0, Format),
        Arguments = [term(Name), term(Arity)|Arguments0]
    ;   Format = Format0,
        Arguments = Arguments0
    ).

'$unsupported_words'('andrun does not support ~w; use annotate --target=swi and SWI-Prolog').

'$formal_words'(instantiation_error, 'an argument is not sufficiently instantiated', []).
'$formal_words'(uninstantiation_error(Culprit), 'expected a variable, found ~w', [term(Culprit)]).
'$formal_words'(type_error(Type, Culprit), '~w is not an arithmetic function', [term(Culprit)]) :-
    Type == evaluable.
'$formal_words'(type_error(Type, Culprit), 'type error: expected ~w, found ~w',
                [words(Type), term(Culprit)]).
'$formal_words'(domain_error(Domain, Culprit), 'domain error: expected ~w, found ~w',
                [words(Domain), term(Culprit)]).
'$formal_words'(existence_error(Kind, Culprit), 'unknown procedure ~w', [term(Culprit)]) :-
    Kind == procedure.
'$formal_words'(existence_error(Kind, Culprit), '~w ~w does not exist',
                [words(Noun), term(Culprit)]) :-
    '$noun'(Kind, Noun).
'$formal_words'(permission_error(Action, Type, Culprit), 'no permission to ~w ~w ~w',
                [words(Verb), words(Noun), term(Culprit)]) :-
    '$verb'(Action, Verb),
    '$noun'(Type, Noun).
'$formal_words'(representation_error(Limit), 'cannot represent this: ~w', [words(Limit)]).
'$formal_words'(evaluation_error(Cause), 'arithmetic error: ~w', [words(Noun)]) :-
    '$noun'(Cause, Noun).
'$formal_words'(resource_error(Resource), 'too many open files', []) :-
    Resource == open_files.
'$formal_words'(resource_error(Resource), 'out of ~w (--stack-limit sets how much there is)',
                [words(Resource)]).
'$formal_words'(syntax_error(Message), 'syntax error: the text is not a number', []) :-
    Message == illegal_number.
'$formal_words'(syntax_error(Message), 'syntax error: ~w', [text(Message)]).
'$formal_words'(format(Message), '~w', [text(Message)]).
'$formal_words'(io_error(Action, Stream, Reason), 'cannot ~w ~w: ~w',
                [words(Action), term(Stream), text(Reason)]).
'$formal_words'(load_error(Message), '~w', [text(Message)]).
'$formal_words'(assertion_failed(Goal), '~w does not hold', [term(Goal)]).

'$noun'(Term, Noun) :-
    (   Term == source_sink
    ->  Noun = file
    ;   Term == zero_divisor
    ->  Noun = 'division by zero'
    ;   Term == undefined
    ->  Noun = 'the result is undefined'
    ;   Noun = Term
    ).

'$verb'(Action, Verb) :-
    (   Action == input
    ->  Verb = 'read from'
    ;   Action == output
    ->  Verb = 'write to'
    ;   Verb = Action
    ).

print_message(Kind, Message) :-
    (   Kind \== error,
        Kind \== warning
    ->  true
    ;   subsumes_term(error(_, _), Message)
    ->  '$report_exception'(Kind, nowhere, Message)
    ;   Message = format(Format, Arguments)
    ->  '$format_message'(Format, Arguments, Text),
        '$report'(Kind, nowhere, Text)
    ;   '$say'(Kind, nowhere, '~w', [term(Message)])
    ).
