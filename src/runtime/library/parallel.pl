% The par_ predicates. Each means the same goal without `par_`.
%
% A loop over lists runs in order until a worker asks for work. Then '$block'/4 tells how many of
% the next items are independent, and those are shared out by halves with `&`.

par_forall(Generator, Test) :-
    \+ ( Generator &* \+ Test ).

par_maplist(Goal, Xs) :-
    '$par_map'(Xs, Goal).

'$par_map'([], _).
'$par_map'([X|Xs], Goal) :-
    (   '$is_asked',
        Lists = lists([X|Xs]),
        '$block'(Goal, [], Lists, Count)
    ->  '$map_block'(Count, Lists, Goal, lists(Xs1)),
        '$par_map'(Xs1, Goal)
    ;   call(Goal, X),
        '$par_map'(Xs, Goal)
    ).

par_maplist(Goal, Xs, Ys) :-
    '$par_map'(Xs, Ys, Goal).

'$par_map'([], [], _).
'$par_map'([X|Xs], [Y|Ys], Goal) :-
    (   '$is_asked',
        Lists = lists([X|Xs], [Y|Ys]),
        '$block'(Goal, [], Lists, Count)
    ->  '$map_block'(Count, Lists, Goal, lists(Xs1, Ys1)),
        '$par_map'(Xs1, Ys1, Goal)
    ;   call(Goal, X, Y),
        '$par_map'(Xs, Ys, Goal)
    ).

par_maplist(Goal, Xs, Ys, Zs) :-
    '$par_map'(Xs, Ys, Zs, Goal).

'$par_map'([], [], [], _).
'$par_map'([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    (   '$is_asked',
        Lists = lists([X|Xs], [Y|Ys], [Z|Zs]),
        '$block'(Goal, [], Lists, Count)
    ->  '$map_block'(Count, Lists, Goal, lists(Xs1, Ys1, Zs1)),
        '$par_map'(Xs1, Ys1, Zs1, Goal)
    ;   call(Goal, X, Y, Z),
        '$par_map'(Xs, Ys, Zs, Goal)
    ).

par_maplist(Goal, Xs, Ys, Zs, Ws) :-
    '$par_map'(Xs, Ys, Zs, Ws, Goal).

'$par_map'([], [], [], [], _).
'$par_map'([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    (   '$is_asked',
        Lists = lists([X|Xs], [Y|Ys], [Z|Zs], [W|Ws]),
        '$block'(Goal, [], Lists, Count)
    ->  '$map_block'(Count, Lists, Goal, lists(Xs1, Ys1, Zs1, Ws1)),
        '$par_map'(Xs1, Ys1, Zs1, Ws1, Goal)
    ;   call(Goal, X, Y, Z, W),
        '$par_map'(Xs, Ys, Zs, Ws, Goal)
    ).

% '$map_block'(+Count, +Lists, +Goal, -Rests). The items go in runs, about 256 to a block.
'$map_block'(Count, Lists, Goal, Rests) :-
    '$skip_items'(Count, Lists, Rests),
    Size is max(1, Count // 256),
    '$map_halves'(Count, Size, Lists, Goal).

'$map_halves'(Count, Size, Lists, Goal) :-
    (   Count =< Size
    ->  '$map_run'(Lists, Count, Goal)
    ;   Half is Count // 2,
        OtherHalf is Count - Half,
        '$skip_items'(Half, Lists, Later),
        '$map_halves'(Half, Size, Lists, Goal) & '$map_halves'(OtherHalf, Size, Later, Goal)
    ).

'$map_run'(lists(Xs), Count, Goal) :-
    '$map_count'(Count, Xs, Goal).
'$map_run'(lists(Xs, Ys), Count, Goal) :-
    '$map_count'(Count, Xs, Ys, Goal).
'$map_run'(lists(Xs, Ys, Zs), Count, Goal) :-
    '$map_count'(Count, Xs, Ys, Zs, Goal).
'$map_run'(lists(Xs, Ys, Zs, Ws), Count, Goal) :-
    '$map_count'(Count, Xs, Ys, Zs, Ws, Goal).

'$map_count'(Count, [X|Xs], Goal) :-
    call(Goal, X),
    (   Count > 1
    ->  Left is Count - 1,
        '$map_count'(Left, Xs, Goal)
    ;   true
    ).

'$map_count'(Count, [X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    (   Count > 1
    ->  Left is Count - 1,
        '$map_count'(Left, Xs, Ys, Goal)
    ;   true
    ).

'$map_count'(Count, [X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    (   Count > 1
    ->  Left is Count - 1,
        '$map_count'(Left, Xs, Ys, Zs, Goal)
    ;   true
    ).

'$map_count'(Count, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    (   Count > 1
    ->  Left is Count - 1,
        '$map_count'(Left, Xs, Ys, Zs, Ws, Goal)
    ;   true
    ).

par_include(Test, List, Included) :-
    '$par_partition'(List, Test, Included, _).

par_exclude(Test, List, Excluded) :-
    '$par_partition'(List, Test, _, Excluded).

par_partition(Test, List, Included, Excluded) :-
    '$par_partition'(List, Test, Included, Excluded).

'$par_partition'([], _, [], []).
'$par_partition'([X|Xs], Test, Included, Excluded) :-
    (   '$is_asked',
        '$block'(Test, [Included, Excluded], lists([X|Xs]), Count)
    ->  '$map_block'(Count, lists([X|Xs], Verdicts), '$verdict'(Test), lists(Later, [])),
        '$sort_out'(Verdicts, [X|Xs], Included, IncludedLater, Excluded, ExcludedLater),
        '$par_partition'(Later, Test, IncludedLater, ExcludedLater)
    ;   call(Test, X)
    ->  Included = [X|Rest],
        '$par_partition'(Xs, Test, Rest, Excluded)
    ;   Excluded = [X|Rest],
        '$par_partition'(Xs, Test, Included, Rest)
    ).

'$verdict'(Test, X, Verdict) :-
    (   call(Test, X)
    ->  Verdict = true
    ;   Verdict = false
    ).

'$sort_out'([], _, Included, Included, Excluded, Excluded).
'$sort_out'([Verdict|Verdicts], [X|Xs], Included0, Included, Excluded0, Excluded) :-
    (   Verdict == true
    ->  Included0 = [X|Rest],
        '$sort_out'(Verdicts, Xs, Rest, Included, Excluded0, Excluded)
    ;   Excluded0 = [X|Rest],
        '$sort_out'(Verdicts, Xs, Included0, Included, Rest, Excluded)
    ).

par_convlist(Goal, Xs, Ys) :-
    '$par_convert'(Xs, Goal, Ys).

'$par_convert'([], _, []).
'$par_convert'([X|Xs], Goal, Ys) :-
    (   '$is_asked',
        '$block'(Goal, [Ys], lists([X|Xs]), Count)
    ->  '$map_block'(Count, lists([X|Xs], Results), '$conversion'(Goal), lists(Later, [])),
        '$keep_converted'(Results, Ys, Rest),
        '$par_convert'(Later, Goal, Rest)
    ;   call(Goal, X, Y)
    ->  Ys = [Y|Rest],
        '$par_convert'(Xs, Goal, Rest)
    ;   '$par_convert'(Xs, Goal, Ys)
    ).

'$conversion'(Goal, X, Result) :-
    (   call(Goal, X, Y)
    ->  Result = [Y]
    ;   Result = []
    ).

'$keep_converted'([], Ys, Ys).
'$keep_converted'([Result|Results], Ys0, Ys) :-
    append(Result, Rest, Ys0),
    '$keep_converted'(Results, Rest, Ys).

% What --span runs in place of `Generator &* Work`.
'$probed_search'(Generator, Work) :-
    '$probe_search'(State),
    call(Generator),
    (   '$probe_enter'(State, call)
    ;   '$probe_leave'(State),
        fail
    ),
    call(Work),
    (   '$probe_leave'(State)
    ;   '$probe_enter'(State, redo),
        fail
    ).
