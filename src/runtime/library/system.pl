% The state of the system: flags, operators, predicates, global variables, clocks and chance.

halt :-
    halt(0).

current_prolog_flag(Flag, Value) :-
    '$allow'(atom, Flag, current_prolog_flag/2),
    '$flags'(Flags),
    (   var(Flag)
    ->  member(Flag-Value, Flags)
    ;   memberchk(Flag-Current, Flags)
    ->  Value = Current
    ;   '$raise'(domain_error(prolog_flag, Flag), current_prolog_flag/2)
    ).

current_op(Priority, Type, Name) :-
    '$operators'(Priority, Type, Name, Operators),
    member(op(Priority, Type, Name), Operators).

current_char_conversion(From, To) :-
    '$allow'(character, From, current_char_conversion/2),
    '$allow'(character, To, current_char_conversion/2),
    (   var(From)
    ->  '$count_up'(0, 255, Code)
    ;   true
    ),
    char_code(From, Code),
    '$converted'(Code, Converted),
    char_code(To, Converted).

predicate_property(Head, Property) :-
    (   var(Head)
    ->  current_predicate(Name/Arity),
        functor(Head, Name, Arity)
    ;   true
    ),
    '$predicate_property'(Head, Kind, Count),
    '$kind_properties'(Kind, Count, Properties),
    member(Property, [defined, visible|Properties]).

'$kind_properties'(built_in, _, [built_in, static]).
'$kind_properties'(library, Count, [static, number_of_clauses(Count)]).
'$kind_properties'(static, Count, [static, number_of_clauses(Count)]).
'$kind_properties'((dynamic), Count, [(dynamic), number_of_clauses(Count)]).

current_predicate(Name, Head) :-
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        current_predicate(Name/Arity)
    ;   current_predicate(Name/Arity),
        functor(Head, Name, Arity)
    ).

% Global variables. A value from b_setval/2 hides the stored one until it is undone.

nb_setval(Key, Value) :-
    '$require'(atom, Key, nb_setval/2),
    '$store'(Key, Value),
    (   '$b_getval'(Key, _)
    ->  b_setval(Key, Value)
    ;   true
    ).

nb_getval(Key, Value) :-
    (   atom(Key),
        '$global'(Key, Current)
    ->  Value = Current
    ;   '$require'(atom, Key, nb_getval/2),
        '$raise'(existence_error(variable, Key), nb_getval/2)
    ).

b_getval(Key, Value) :-
    nb_getval(Key, Value).

nb_current(Key, Value) :-
    (   var(Key)
    ->  '$stored_keys'(Unordered),
        sort(Unordered, Keys),
        member(Key, Keys),
        \+ sub_atom(Key, 0, 1, _, $)
    ;   atom(Key)
    ),
    '$global'(Key, Value).

'$global'(Key, Value) :-
    (   '$b_getval'(Key, Current)
    ->  Value = Current
    ;   '$fetch'(Key, Value)
    ).

flag(Key, Old, Expression) :-
    atom_concat('$flag ', Key, Name),
    (   '$fetch'(Name, Current)
    ->  Old = Current
    ;   Old = 0
    ),
    (   atom(Expression)
    ->  New = Expression
    ;   New is Expression
    ),
    '$store'(Name, New).

gensym(Base, Atom) :-
    atom_concat('$gensym ', Base, Key),
    flag(Key, Last, Last + 1),
    Number is Last + 1,
    atom_concat(Base, Number, Atom).

% Clocks and memory

statistics(Key, Value) :-
    '$require'(atom, Key, statistics/2),
    (   '$statistic'(Key, Current)
    ->  Value = Current
    ;   '$raise'(domain_error(statistics_key, Key), statistics/2)
    ).

'$statistic'(cputime, Seconds) :-
    Seconds is cputime.
'$statistic'(process_cputime, Seconds) :-
    Seconds is cputime.
'$statistic'(runtime, Reading) :-
    '$lap'('$runtime', cputime * 1000, Reading).
'$statistic'(cpu_time, Reading) :-
    '$lap'('$cpu_time', cputime * 1000, Reading).
'$statistic'(walltime, Reading) :-
    '$uptime'(Seconds),
    '$lap'('$walltime', Seconds * 1000, Reading).
'$statistic'(real_time, Reading) :-
    '$lap'('$real_time', realtime, Reading).
'$statistic'(globalused, Bytes) :-
    '$usage'(Bytes, _, _, _, _).
'$statistic'(localused, Bytes) :-
    '$usage'(_, Bytes, _, _, _).
'$statistic'(trailused, Bytes) :-
    '$usage'(_, _, Bytes, _, _).
'$statistic'(stack, Bytes) :-
    '$usage'(Heap, Stack, Trail, _, _),
    Bytes is Heap + Stack + Trail.
'$statistic'(suspensions, Count) :-
    '$waiting'(_, Count, _).
'$statistic'(collections, Count) :-
    '$usage'(_, _, _, Count, _).

'$lap'(Clock, Expression, [Now, Lap]) :-
    Now is truncate(Expression),
    flag(Clock, Before, Now),
    Lap is Now - Before.

statistics :-
    Seconds is cputime,
    '$usage'(Heap, Stack, Trail, Collections, Milliseconds),
    format(user_error, '% ~3f s of CPU; ~D bytes of heap, ~D of stack, ~D of trail~n',
           [Seconds, Heap, Stack, Trail]),
    format(user_error, '% ~D collections in ~3d s~n', [Collections, Milliseconds]).

% Reports at each answer, and if there is none.
time(Goal) :-
    '$uptime'(Wall),
    Cpu is cputime,
    (   catch(Goal, Ball, ('$report_time'(Wall, Cpu), throw(Ball)))
    *-> '$report_time'(Wall, Cpu)
    ;   '$report_time'(Wall, Cpu),
        fail
    ).

'$report_time'(Wall0, Cpu0) :-
    '$uptime'(Wall),
    format(user_error, '% ~3f s elapsed, ~3f s of CPU~n', [Wall - Wall0, cputime - Cpu0]).

% Chance

set_random(Option) :-
    (   Option = seed(Seed)
    ->  '$seed'(Seed)
    ;   '$raise'(domain_error(random_option, Option), set_random/1)
    ).

random(Float) :-
    Float is random_float.

random_between(Low, High, Integer) :-
    Low =< High,
    Integer is Low + random(High - Low + 1).

random_member(Element, List) :-
    '$require'(list, List, random_member/2),
    length(List, Length),
    random_between(1, Length, Index),
    nth1(Index, List, Element).

random_permutation(List, Permutation) :-
    '$require'(list, List, random_permutation/2),
    '$random_keys'(List, Pairs),
    keysort(Pairs, Shuffled),
    pairs_values(Shuffled, Permutation).

'$random_keys'([], []).
'$random_keys'([Element|Elements], [Key-Element|Pairs]) :-
    Key is random_float,
    '$random_keys'(Elements, Pairs).
