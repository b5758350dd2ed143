% Calling a closure on the elements of lists. Each loop takes its list first, where it is indexed.

apply(Closure, Arguments) :-
    '$require'(list, Arguments, apply/2),
    Goal =.. [call, Closure|Arguments],
    call(Goal).

maplist(Goal, Xs) :-
    '$map'(Xs, Goal).

'$map'([], _).
'$map'([X|Xs], Goal) :-
    call(Goal, X),
    '$map'(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    '$map'(Xs, Ys, Goal).

'$map'([], [], _).
'$map'([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    '$map'(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    '$map'(Xs, Ys, Zs, Goal).

'$map'([], [], [], _).
'$map'([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    '$map'(Xs, Ys, Zs, Goal).

maplist(Goal, Xs, Ys, Zs, Ws) :-
    '$map'(Xs, Ys, Zs, Ws, Goal).

'$map'([], [], [], [], _).
'$map'([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    '$map'(Xs, Ys, Zs, Ws, Goal).

maplist(Goal, Xs, Ys, Zs, Ws, Vs) :-
    '$map'(Xs, Ys, Zs, Ws, Vs, Goal).

'$map'([], [], [], [], [], _).
'$map'([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, W, V),
    '$map'(Xs, Ys, Zs, Ws, Vs, Goal).

foldl(Goal, Xs, Start, End) :-
    '$fold'(Xs, Goal, Start, End).

'$fold'([], _, End, End).
'$fold'([X|Xs], Goal, Start, End) :-
    call(Goal, X, Start, Next),
    '$fold'(Xs, Goal, Next, End).

foldl(Goal, Xs, Ys, Start, End) :-
    '$fold'(Xs, Ys, Goal, Start, End).

'$fold'([], [], _, End, End).
'$fold'([X|Xs], [Y|Ys], Goal, Start, End) :-
    call(Goal, X, Y, Start, Next),
    '$fold'(Xs, Ys, Goal, Next, End).

foldl(Goal, Xs, Ys, Zs, Start, End) :-
    '$fold'(Xs, Ys, Zs, Goal, Start, End).

'$fold'([], [], [], _, End, End).
'$fold'([X|Xs], [Y|Ys], [Z|Zs], Goal, Start, End) :-
    call(Goal, X, Y, Z, Start, Next),
    '$fold'(Xs, Ys, Zs, Goal, Next, End).

include(Test, List, Included) :-
    '$partition'(List, Test, Included, _).

exclude(Test, List, Excluded) :-
    '$partition'(List, Test, _, Excluded).

partition(Test, List, Included, Excluded) :-
    '$partition'(List, Test, Included, Excluded).

'$partition'([], _, [], []).
'$partition'([X|Xs], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|Rest],
        '$partition'(Xs, Test, Rest, Excluded)
    ;   Excluded = [X|Rest],
        '$partition'(Xs, Test, Included, Rest)
    ).

partition(Compare, List, Less, Equal, Greater) :-
    '$partition'(List, Compare, Less, Equal, Greater).

'$partition'([], _, [], [], []).
'$partition'([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Rest],
        '$partition'(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Rest],
        '$partition'(Xs, Compare, Less, Rest, Greater)
    ;   '$require'(oneof([<, =, >]), Order, partition/5),
        Greater = [X|Rest],
        '$partition'(Xs, Compare, Less, Equal, Rest)
    ).

convlist(Goal, Xs, Ys) :-
    '$convert'(Xs, Goal, Ys).

'$convert'([], _, []).
'$convert'([X|Xs], Goal, Ys) :-
    (   call(Goal, X, Y)
    ->  Ys = [Y|Rest]
    ;   Ys = Rest
    ),
    '$convert'(Xs, Goal, Rest).

% A merge sort. Of two elements that compare as =, the first is kept.
predsort(Compare, List, Sorted) :-
    '$require'(list, List, predsort/3),
    length(List, Length),
    '$sort_prefix'(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

'$sort_prefix'(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length // 2,
        OtherHalf is Length - Half,
        '$sort_prefix'(Half, Compare, List, Middle, Left),
        '$sort_prefix'(OtherHalf, Compare, Middle, Rest, Right),
        '$merge_by'(Left, Right, Compare, Sorted)
    ;   List = [X|Rest]
    ->  Sorted = [X]
    ;   Sorted = []
    ).

'$merge_by'([], Ys, _, Ys).
'$merge_by'([X|Xs], Right, Compare, Merged) :-
    (   Right = [Y|Ys]
    ->  call(Compare, Order, X, Y),
        '$merge_step'(Order, X, Xs, Y, Ys, Compare, Merged)
    ;   Merged = [X|Xs]
    ).

'$merge_step'(<, X, Xs, Y, Ys, Compare, [X|Merged]) :-
    '$merge_by'(Xs, [Y|Ys], Compare, Merged).
'$merge_step'(=, X, Xs, _, Ys, Compare, [X|Merged]) :-
    '$merge_by'(Xs, Ys, Compare, Merged).
'$merge_step'(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :-
    '$merge_by'([X|Xs], Ys, Compare, Merged).
