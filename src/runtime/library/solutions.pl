% All the answers of a goal, grouped or aggregated.

bagof(Template, Goal, Bag) :-
    '$require'(list_or_partial_list, Bag, bagof/3),
    '$bag'(Template, Goal, Bag).

setof(Template, Goal, Set) :-
    '$require'(list_or_partial_list, Set, setof/3),
    '$bag'(Template, Goal, Bag),
    sort(Bag, Set).

'$bag'(Template, Quantified, Bag) :-
    '$quantified'(Quantified, Goal, Template, Bound),
    term_variables(Bound, BoundVariables),
    term_variables(BoundVariables-Goal, Variables),
    append(BoundVariables, Witness, Variables),
    (   Witness == []
    ->  findall(Template, Goal, Answers),
        Answers \== [],
        Bag = Answers
    ;   findall(Witness-Template, Goal, Pairs),
        '$align_witnesses'(Pairs, _),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Witness-Bag, Groups)
    ).

'$quantified'(Quantified, Goal, Bound0, Bound) :-
    (   var(Quantified)
    ->  throw(error(instantiation_error, _))
    ;   Quantified = Variables^Inner
    ->  '$quantified'(Inner, Goal, Variables-Bound0, Bound)
    ;   Quantified = _:Inner
    ->  '$quantified'(Inner, Goal, Bound0, Bound)
    ;   Goal = Quantified,
        Bound = Bound0
    ).

% Witnesses that are variants belong to one group. Once the Nth variable of every witness is the
% same variable, they are identical, and sorting brings them together.
'$align_witnesses'([], _).
'$align_witnesses'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Variables),
    append(Variables, _, Shared),
    '$align_witnesses'(Pairs, Shared).

aggregate_all(Aggregate, Goal, Result) :-
    '$require'(nonvar, Aggregate, aggregate_all/3),
    (   '$aggregate'(Aggregate, Template, Reducer)
    ->  findall(Template, Goal, Answers),
        '$reduce'(Reducer, Answers, Result)
    ;   '$raise'(domain_error(aggregate, Aggregate), aggregate_all/3)
    ).

'$aggregate'(count, [], count).
'$aggregate'(count(_), [], count).
'$aggregate'(sum(Value), Value, sum).
'$aggregate'(bag(Value), Value, bag).
'$aggregate'(set(Value), Value, set).
'$aggregate'(max(Value), Value-[], extreme(>)).
'$aggregate'(min(Value), Value-[], extreme(<)).
'$aggregate'(max(Value, Witness), Value-Witness, witnessed(max, >)).
'$aggregate'(min(Value, Witness), Value-Witness, witnessed(min, <)).

'$reduce'(count, Answers, Count) :-
    length(Answers, Count).
'$reduce'(sum, Answers, Sum) :-
    sum_list(Answers, Sum).
'$reduce'(bag, Answers, Answers).
'$reduce'(set, Answers, Set) :-
    sort(Answers, Set).
'$reduce'(extreme(Order), Answers, Value) :-
    '$extreme'(Answers, Order, Value-_).
'$reduce'(witnessed(Name, Order), Answers, Result) :-
    '$extreme'(Answers, Order, Value-Witness),
    Result =.. [Name, Value, Witness].

% Expressions compare by value, and other terms by the standard order.
'$extreme'(Answers, Order, Best) :-
    (   catch('$evaluate_keys'(Answers, Evaluated), error(type_error(_, _), _), fail)
    ->  Evaluated = [First|Others]
    ;   Answers = [First|Others]
    ),
    '$best_pair'(Others, Order, First, Best).

'$evaluate_keys'([], []).
'$evaluate_keys'([Expression-Witness|Pairs], [Value-Witness|Evaluated]) :-
    Value is Expression,
    '$evaluate_keys'(Pairs, Evaluated).

'$best_pair'([], _, Best, Best).
'$best_pair'([Key-Witness|Pairs], Order, Key0-Witness0, Best) :-
    (   compare(Order, Key, Key0)
    ->  '$best_pair'(Pairs, Order, Key-Witness, Best)
    ;   '$best_pair'(Pairs, Order, Key0-Witness0, Best)
    ).
