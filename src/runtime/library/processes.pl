% The processes of a committed-choice program, as src/notations translates it.
%
% A process that must wait is frozen on its variables, and runs within the goal that binds one. It
% is also put on a list, so that a deadlock can name it. A process that gives way joins a queue,
% which is run when the command's goal has returned. Each is process(Woken, Goal, Sequences), where
% the last are the variables that stand for the sequences `A & B` whose A it is part of.
%
% The state is in global variables that backtracking restores:
%
%     '$waiting'     waiting(Processes, Count, Limit); woken ones are dropped when Count is Limit
%     '$runnable'    the queue, newest first
%     '$sequels'     a Sequence-Process for each B that waits for its A to end
%     '$sequences'   those of the process that is running

'$process_list'(Key, List) :-
    (   '$b_getval'(Key, Value)
    ->  List = Value
    ;   List = []
    ).

'$new_process'(Goal, process(_, Goal, Sequences)) :-
    '$process_list'('$sequences', Sequences).

'$run_process'(process(_, Goal, Sequences)) :-
    '$process_list'('$sequences', Current),
    (   Current == Sequences
    ->  call(Goal)
    ;   b_setval('$sequences', Sequences),
        call(Goal),
        b_setval('$sequences', Current)
    ).

% Waiting

% '$wait'(+Term, +Goal) runs the goal when any variable of the term is bound, and fails if it has
% none. Now and then a process wakes through the queue, or two could feed each other for ever.
'$wait'(Term, Goal) :-
    term_variables(Term, [Variable|Variables]),
    '$suspend'(Goal, Process, Count),
    (   Count mod 251 =:= 0     % a prime, so that no cycle of suspensions always misses it
    ->  '$freeze_each'([Variable|Variables], '$wake_later'(Process))
    ;   '$freeze_each'([Variable|Variables], '$wake_now'(Process))
    ).

'$freeze_each'([], _).
'$freeze_each'([Variable|Variables], Goal) :-
    freeze(Variable, Goal),
    '$freeze_each'(Variables, Goal).

'$wake_now'(Process) :-
    (   Process = process(Woken, _, _),
        var(Woken)
    ->  Woken = true,
        '$run_process'(Process)
    ;   true
    ).

'$wake_later'(process(Woken, Goal, Sequences)) :-
    (   var(Woken)
    ->  Woken = true,
        '$enqueue'(process(_, Goal, Sequences))
    ;   true
    ).

'$when_ground'(Term, Goal) :-
    term_variables(Term, Variables),
    (   Variables = [First|_]
    ->  '$suspend'('$when_ground'(Variables, Goal), Process, _),
        freeze(First, '$wake_now'(Process))
    ;   call(Goal)
    ).

'$suspend'(Goal, Process, Count) :-
    '$new_process'(Goal, Process),
    '$waiting'(Processes, Before, Limit),
    Count is Before + 1,
    (   Count < Limit
    ->  b_setval('$waiting', waiting([Process|Processes], Count, Limit))
    ;   '$not_woken'(Processes, Asleep),
        length(Asleep, Length),
        Next is Count + Length + 32,
        b_setval('$waiting', waiting([Process|Asleep], Count, Next))
    ).

'$waiting'(Processes, Count, Limit) :-
    (   '$b_getval'('$waiting', State)
    ->  State = waiting(Processes, Count, Limit)
    ;   Processes = [],
        Count = 0,
        Limit = 0
    ).

'$not_woken'([], []).
'$not_woken'([Process|Processes], Asleep) :-
    (   Process = process(Woken, _, _),
        var(Woken)
    ->  Asleep = [Process|Others]
    ;   Asleep = Others
    ),
    '$not_woken'(Processes, Others).

% '$differ'(?A, ?B): no binding can make them equal. Unlike \=, it wakes nothing.
'$differ'(A, B) :-
    nonvar(A),
    nonvar(B),
    (   compound(A),
        compound(B),
        functor(A, Name, Arity),
        functor(B, Name, Arity)
    ->  '$arguments_differ'(1, Arity, A, B)
    ;   A \== B
    ).

'$arguments_differ'(Index, Arity, A, B) :-
    arg(Index, A, X),
    arg(Index, B, Y),
    (   Index =:= Arity
    ->  '$differ'(X, Y)
    ;   '$differ'(X, Y)
    ->  true
    ;   Next is Index + 1,
        '$arguments_differ'(Next, Arity, A, B)
    ).

% Giving way, and sequences

'$later'(Goal) :-
    '$new_process'(Goal, Process),
    '$enqueue'(Process).

'$enqueue'(Process) :-
    '$process_list'('$runnable', Runnable),
    b_setval('$runnable', [Process|Runnable]).

% '$then'(+First, +Second) runs the second when the first and all that it has started have ended.
'$then'(First, Second) :-
    '$new_process'(Second, Sequel),
    Sequel = process(_, _, Sequences),
    '$waiting'(_, Count, _),
    '$run_process'(process(_, First, [Sequence|Sequences])),
    (   '$waiting'(_, Count, _),
        '$process_list'('$runnable', [])
    ->  call(Second)
    ;   '$process_list'('$sequels', Sequels),
        b_setval('$sequels', [Sequence-Sequel|Sequels])
    ).

'$release_sequels' :-
    '$process_list'('$sequels', Sequels),
    (   Sequels == []
    ->  true
    ;   '$waiting'(Processes, _, _),
        '$not_woken'(Processes, Asleep),
        '$process_list'('$runnable', Runnable),
        pairs_values(Sequels, Pending),
        '$sequences_of'([Asleep, Runnable, Pending], Unfinished),
        '$release'(Sequels, Unfinished, Held),
        b_setval('$sequels', Held)
    ).

'$sequences_of'(Lists, Sequences) :-
    append(Lists, Processes),
    maplist(arg(3), Processes, Memberships),
    term_variables(Memberships, Sequences).

'$release'([], _, []).
'$release'([Sequence-Sequel|Sequels], Unfinished, Held) :-
    (   '$element'(Other, Unfinished),
        Other == Sequence
    ->  Held = [Sequence-Sequel|Others]
    ;   '$enqueue'(Sequel),
        Held = Others
    ),
    '$release'(Sequels, Unfinished, Others).

% The end of a goal

% Runs processes until none can run. If some still wait, that is a deadlock.
'$finish' :-
    '$settle',
    '$report_deadlock'.

'$settle' :-
    '$release_sequels',
    '$process_list'('$runnable', Newest),
    (   Newest == []
    ->  true
    ;   b_setval('$runnable', []),
        '$run_oldest_first'(Newest),
        '$settle'
    ).

'$run_oldest_first'([]).
'$run_oldest_first'([Process|Older]) :-
    '$run_oldest_first'(Older),
    '$run_process'(Process).

'$report_deadlock' :-
    '$waiting'(Processes, _, _),
    '$not_woken'(Processes, Newest),
    (   Newest == []
    ->  true
    ;   reverse(Newest, Oldest),
        '$say'(error, nowhere, 'deadlock: no goal can run', []),
        '$name_waiting'(Oldest, 20),
        halt(1)
    ).

'$name_waiting'([], _).
'$name_waiting'([process(_, Goal, _)|Processes], Room) :-
    (   Room =:= 0
    ->  '$say'(note, nowhere, 'and more', [])
    ;   '$as_written'(Goal, Written),
        '$say'(note, nowhere, '~w waits', [term(Written)]),
        Left is Room - 1,
        '$name_waiting'(Processes, Left)
    ).

% A copy, with no frozen variable, and without the mark of its version.
'$as_written'('$when_ground'(_, Goal), Written) :-
    !,
    copy_term(Goal, Written).
'$as_written'(Goal, Written) :-
    copy_term(Goal, Copy),
    Copy =.. [Version|Arguments],
    atomic_list_concat([Name|_], $, Version),
    Written =.. [Name|Arguments].
