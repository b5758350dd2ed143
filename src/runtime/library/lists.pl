% Lists. Where a helper holds one element apart from the rest, it is so that indexing on the rest
% leaves no choice after the last answer.

member(X, [First|Rest]) :-
    '$member_from'(Rest, First, X).

'$member_from'(_, X, X).
'$member_from'([Next|Rest], _, X) :-
    '$member_from'(Rest, Next, X).

% For the library's own meta-calls, in which member/2 might be the program's.
'$element'(X, List) :-
    member(X, List).

memberchk(X, [First|Rest]) :-
    (   X = First
    ->  true
    ;   memberchk(X, Rest)
    ).

append([], List, List).
append([X|Xs], List, [X|Rest]) :-
    append(Xs, List, Rest).

append(Lists, List) :-
    '$require'(list, Lists, append/2),
    '$append_all'(Lists, List).

'$append_all'([], []).
'$append_all'([First|Lists], List) :-
    append(First, Rest, List),
    '$append_all'(Lists, Rest).

prefix(Prefix, List) :-
    append(Prefix, _, List).

select(X, [First|Rest], Others) :-
    '$select_from'(Rest, First, X, Others).

'$select_from'(Rest, X, X, Rest).
'$select_from'([Next|Rest], Skipped, X, [Skipped|Others]) :-
    '$select_from'(Rest, Next, X, Others).

selectchk(X, List, Others) :-
    select(X, List, Rest),
    !,
    Others = Rest.

select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Kept|Xs], Y, [Kept|Ys]) :-
    select(X, Xs, Y, Ys).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :-
    nextto(X, Y, Rest).

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :-
    (   X \= Unwanted
    ->  Kept = [X|Rest]
    ;   Kept = Rest
    ),
    delete(Xs, Unwanted, Rest).

last([First|Rest], Last) :-
    '$last_from'(Rest, First, Last).

'$last_from'([], Last, Last).
'$last_from'([Next|Rest], _, Last) :-
    '$last_from'(Rest, Next, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

proper_length(List, Length) :-
    is_list(List),
    length(List, Length).

reverse(List, Reversed) :-
    (   var(Reversed)
    ->  true
    ;   same_length(List, Reversed)
    ),
    '$reverse_onto'(List, [], Reversed).

'$reverse_onto'([], Reversed, Reversed).
'$reverse_onto'([X|Xs], Done, Reversed) :-
    '$reverse_onto'(Xs, [X|Done], Reversed).

permutation(List, Permutation) :-
    same_length(List, Permutation),
    '$permute'(Permutation, List).

'$permute'([], []).
'$permute'([X|Xs], List) :-
    select(X, List, Others),
    '$permute'(Xs, Others).

flatten(Nested, Flat) :-
    '$flatten'(Nested, Leaves, []),
    Flat = Leaves.

'$flatten'(Term, Leaves, Rest) :-
    (   Term == []
    ->  Leaves = Rest
    ;   nonvar(Term),
        Term = [First|Others]
    ->  '$flatten'(First, Leaves, Middle),
        '$flatten'(Others, Middle, Rest)
    ;   Leaves = [Term|Rest]
    ).

clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :-
    '$count_run'(Xs, X, 1, Count, Rest),
    clumped(Rest, Counts).

'$count_run'(List, X, Count0, Count, Rest) :-
    (   List = [Y|Ys],
        X == Y
    ->  Count1 is Count0 + 1,
        '$count_run'(Ys, X, Count1, Count, Rest)
    ;   Count = Count0,
        Rest = List
    ).

% By position

nth0(Index, List, X) :-
    '$nth'(Index, 0, List, X, nth0/3).

nth1(Index, List, X) :-
    '$nth'(Index, 1, List, X, nth1/3).

'$nth'(Index, Base, List, X, Indicator) :-
    (   integer(Index),
        Index >= Base
    ->  Skip is Index - Base,
        '$element_after'(Skip, List, X)
    ;   '$allow'(nonneg, Index, Indicator),
        var(Index),
        List = [First|Rest],
        '$number_from'(Rest, First, Base, X, Index)
    ).

'$element_after'(Skip, [First|Rest], X) :-
    (   Skip =:= 0
    ->  X = First
    ;   Fewer is Skip - 1,
        '$element_after'(Fewer, Rest, X)
    ).

'$number_from'(_, X, Index, X, Index).
'$number_from'([Next|Rest], _, Here, X, Index) :-
    There is Here + 1,
    '$number_from'(Rest, Next, There, X, Index).

nth0(Index, List, X, Others) :-
    '$allow'(nonneg, Index, nth0/4),
    '$take_nth'(Index, 0, List, X, Others).

nth1(Index, List, X, Others) :-
    '$allow'(nonneg, Index, nth1/4),
    Index \== 0,
    '$take_nth'(Index, 1, List, X, Others).

'$take_nth'(Index, Here, [X|Rest], Y, Others) :-
    (   Index == Here
    ->  Y-Others = X-Rest
    ;   Index = Here,
        Y-Others = X-Rest
    ;   There is Here + 1,
        Others = [X|Later],
        '$take_nth'(Index, There, Rest, Y, Later)
    ).

% Numbers and extremes

numlist(Low, High, List) :-
    '$require'(integer, Low, numlist/3),
    '$require'(integer, High, numlist/3),
    Low =< High,
    '$integers'(Low, High, List).

'$integers'(Low, High, [Low|Rest]) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        '$integers'(Next, High, Rest)
    ).

sum_list(Numbers, Sum) :-
    '$sum'(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    '$sum'(Numbers, 0, Sum).

'$sum'([], Sum, Sum).
'$sum'([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    '$sum'(Xs, Sum1, Sum).

max_list([X|Xs], Max) :-
    '$max'(Xs, X, Max).

'$max'([], Max, Max).
'$max'([X|Xs], Max0, Max) :-
    Max1 is max(Max0, X),
    '$max'(Xs, Max1, Max).

min_list([X|Xs], Min) :-
    '$min'(Xs, X, Min).

'$min'([], Min, Min).
'$min'([X|Xs], Min0, Min) :-
    Min1 is min(Min0, X),
    '$min'(Xs, Min1, Min).

max_member(Max, [X|Xs]) :-
    '$outermost'(Xs, >, X, Max).

min_member(Min, [X|Xs]) :-
    '$outermost'(Xs, <, X, Min).

'$outermost'([], _, Best, Best).
'$outermost'([X|Xs], Order, Best0, Best) :-
    (   compare(Order, X, Best0)
    ->  '$outermost'(Xs, Order, X, Best)
    ;   '$outermost'(Xs, Order, Best0, Best)
    ).

% As sets, in any order

is_set(List) :-
    is_list(List),
    sort(List, Set),
    same_length(List, Set).

% Keeps the first of identical elements.
list_to_set(List, Set) :-
    '$require'(list, List, list_to_set/2),
    '$with_positions'(List, 0, Pairs),
    sort(1, @<, Pairs, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

'$with_positions'([], _, []).
'$with_positions'([X|Xs], Here, [X-Here|Pairs]) :-
    There is Here + 1,
    '$with_positions'(Xs, There, Pairs).

subset([], _).
subset([X|Xs], Set) :-
    memberchk(X, Set),
    subset(Xs, Set).

subtract([], _, []).
subtract([X|Xs], Set, Difference) :-
    (   memberchk(X, Set)
    ->  Difference = Rest
    ;   Difference = [X|Rest]
    ),
    subtract(Xs, Set, Rest).

intersection([], _, []).
intersection([X|Xs], Set, Common) :-
    (   memberchk(X, Set)
    ->  Common = [X|Rest]
    ;   Common = Rest
    ),
    intersection(Xs, Set, Rest).

union(Left, Right, Union) :-
    subtract(Left, Right, Extra),
    append(Extra, Right, Union).
