% Checking arguments, and what a call of an undefined predicate does.

% '$raise'(+Formal, +Indicator) raises an error on behalf of a predicate.
'$raise'(Formal, Indicator) :-
    throw(error(Formal, context(Indicator, _))).

% '$require'(+Type, @Term, +Indicator)
'$require'(Type, Term, Indicator) :-
    (   '$objection'(Type, Term, Formal)
    ->  '$raise'(Formal, Indicator)
    ;   true
    ).

% The same, for an argument that may be unbound.
'$allow'(Type, Term, Indicator) :-
    (   var(Term)
    ->  true
    ;   '$require'(Type, Term, Indicator)
    ).

must_be(Type, Term) :-
    '$require'(Type, Term, _).

is_of_type(Type, Term) :-
    \+ '$objection'(Type, Term, _).

% '$objection'(+Type, @Term, -Formal) fails if the term has the type.
'$objection'(Type, _, instantiation_error) :-
    var(Type),
    !.
'$objection'(any, _, _) :-
    !,
    fail.
'$objection'(var, Term, uninstantiation_error(Term)) :-
    !,
    nonvar(Term).
'$objection'(list_or_partial_list, Term, type_error(list, Term)) :-
    !,
    '$skip_list'(Term, _, End),
    nonvar(End),
    End \== [].
'$objection'(_, Term, instantiation_error) :-
    var(Term),
    !.
'$objection'(list, Term, Formal) :-
    !,
    '$skip_list'(Term, _, End),
    End \== [],
    (   var(End)
    ->  Formal = instantiation_error
    ;   Formal = type_error(list, Term)
    ).
'$objection'(list(Type), Term, Formal) :-
    !,
    (   '$objection'(list, Term, Formal)
    ->  true
    ;   member(Element, Term),
        '$objection'(Type, Element, Formal)
    ).
'$objection'(ground, Term, instantiation_error) :-
    !,
    \+ ground(Term).
'$objection'(Type, Term, Formal) :-
    '$integer_range'(Type, Low, High, OutOfRange, Term),
    !,
    (   integer(Term)
    ->  \+ between(Low, High, Term),
        Formal = OutOfRange
    ;   Formal = type_error(integer, Term)
    ).
'$objection'(oneof(Choices), Term, domain_error(oneof(Choices), Term)) :-
    !,
    \+ memberchk(Term, Choices).
'$objection'(Type, Term, Formal) :-
    (   '$type_test'(Type, Term, Test)
    ->  \+ call(Test),
        Formal = type_error(Type, Term)
    ;   Formal = existence_error(type, Type)
    ).

'$integer_range'(count, 0, inf, domain_error(not_less_than_zero, X), X).
'$integer_range'(not_less_than_zero, 0, inf, type_error(not_less_than_zero, X), X).
'$integer_range'(nonneg, 0, inf, type_error(nonneg, X), X).
'$integer_range'(positive_integer, 1, inf, type_error(positive_integer, X), X).
'$integer_range'(between(Low, High), Low, High, domain_error(between(Low, High), X), X).

'$type_test'(atom, X, atom(X)).
'$type_test'(atomic, X, atomic(X)).
'$type_test'(boolean, X, (X == true ; X == false)).
'$type_test'(callable, X, callable(X)).
'$type_test'(character, X, (atom(X), atom_length(X, 1))).
'$type_test'(compound, X, compound(X)).
'$type_test'(float, X, float(X)).
'$type_test'(integer, X, integer(X)).
'$type_test'(nonvar, X, nonvar(X)).
'$type_test'(number, X, number(X)).
'$type_test'(pair, X, X = _-_).

instantiation_error(_) :-
    throw(error(instantiation_error, _)).

type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

permission_error(Action, Type, Culprit) :-
    throw(error(permission_error(Action, Type, Culprit), _)).

assertion(Goal) :-
    (   \+ call(Goal)
    ->  '$raise'(assertion_failed(Goal), assertion/1)
    ;   true
    ).

% The engine calls this in place of a goal whose predicate is not defined.
'$undefined'(Goal) :-
    functor(Goal, Name, Arity),
    \+ '$declared'(Name, Arity),
    Formal = existence_error(procedure, Name/Arity),
    (   '$unsupported'(Feature, Names),
        memberchk(Name, Names)
    ->  throw(error(Formal, unsupported(Feature)))
    ;   current_prolog_flag(unknown, Action),
        '$unknown'(Action, error(Formal, Name/Arity))
    ).

'$unknown'(error, Error) :-
    throw(Error).
'$unknown'(warning, Error) :-
    '$report_exception'(warning, nowhere, Error),
    fail.

% '$unsupported'(?Feature, ?Names): the predicates and libraries of what is left to SWI-Prolog.
'$unsupported'(tabling, [table, tnot, abolish_all_tables, tabling]).
'$unsupported'(constraints,
               [ #=, #\=, #<, #>, #=<, #>=, ins, all_different, all_distinct, labeling,
                 fd_domain, fd_labeling, dif, when, chr_constraint, clpfd, clpb, clpr, clpq, chr
               ]).
'$unsupported'('attributed variables', [put_attr, get_attr, del_attr]).
'$unsupported'('destructive assignment', [setarg, nb_setarg, nb_linkarg]).
'$unsupported'(dicts, [get_dict, put_dict, del_dict, dict_pairs, dict_create, is_dict, dicts]).
'$unsupported'(strings,
               [ string_concat, string_length, string_chars, string_codes, string_code,
                 string_to_atom, string_lower, string_upper, atom_string, number_string,
                 term_string, sub_string, split_string, read_line_to_string
               ]).
'$unsupported'(threads, [thread_create, thread_join, thread_send_message, with_mutex, thread]).
'$unsupported'('delimited continuations', [shift, reset]).
