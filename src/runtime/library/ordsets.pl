% Sets as lists in the standard order, without duplicates.

is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

list_to_ord_set(List, Set) :-
    sort(List, Set).

ord_empty([]).

ord_seteq(Left, Right) :-
    Left == Right.

ord_memberchk(X, [First|Rest]) :-
    compare(Order, X, First),
    (   Order == (>)
    ->  ord_memberchk(X, Rest)
    ;   Order == (=)
    ).

ord_add_element(Set, X, Larger) :-
    ord_union(Set, [X], Larger).

ord_insert(Set, X, Larger) :-
    ord_union(Set, [X], Larger).

ord_del_element(Set, X, Smaller) :-
    ord_subtract(Set, [X], Smaller).

ord_selectchk(X, Set, Smaller) :-
    ord_memberchk(X, Set),
    ord_subtract(Set, [X], Smaller).

ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

ord_union([], Right, Right).
ord_union([X|Xs], Right, Union) :-
    (   Right = [Y|Ys]
    ->  compare(Order, X, Y),
        '$union_step'(Order, X, Xs, Y, Ys, Union)
    ;   Union = [X|Xs]
    ).

'$union_step'(<, X, Xs, Y, Ys, [X|Union]) :-
    ord_union(Xs, [Y|Ys], Union).
'$union_step'(=, X, Xs, _, Ys, [X|Union]) :-
    ord_union(Xs, Ys, Union).
'$union_step'(>, X, Xs, Y, Ys, [Y|Union]) :-
    ord_union([X|Xs], Ys, Union).

ord_union(Left, Right, Union, New) :-
    ord_union(Left, Right, Union),
    ord_subtract(Right, Left, New).

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :-
    '$intersect_all'(Sets, Set, Common).

'$intersect_all'([], Common, Common).
'$intersect_all'([Set|Sets], Common0, Common) :-
    ord_intersection(Common0, Set, Common1),
    '$intersect_all'(Sets, Common1, Common).

ord_intersection([], _, []).
ord_intersection([X|Xs], Right, Common) :-
    (   Right = [Y|Ys]
    ->  compare(Order, X, Y),
        '$intersection_step'(Order, X, Xs, Y, Ys, Common)
    ;   Common = []
    ).

'$intersection_step'(<, _, Xs, Y, Ys, Common) :-
    ord_intersection(Xs, [Y|Ys], Common).
'$intersection_step'(=, X, Xs, _, Ys, [X|Common]) :-
    ord_intersection(Xs, Ys, Common).
'$intersection_step'(>, X, Xs, _, Ys, Common) :-
    ord_intersection([X|Xs], Ys, Common).

ord_subtract([], _, []).
ord_subtract([X|Xs], Right, Difference) :-
    (   Right = [Y|Ys]
    ->  compare(Order, X, Y),
        '$subtract_step'(Order, X, Xs, Y, Ys, Difference)
    ;   Difference = [X|Xs]
    ).

'$subtract_step'(<, X, Xs, Y, Ys, [X|Difference]) :-
    ord_subtract(Xs, [Y|Ys], Difference).
'$subtract_step'(=, _, Xs, _, Ys, Difference) :-
    ord_subtract(Xs, Ys, Difference).
'$subtract_step'(>, X, Xs, _, Ys, Difference) :-
    ord_subtract([X|Xs], Ys, Difference).

ord_symdiff(Left, Right, Difference) :-
    ord_subtract(Left, Right, OnlyLeft),
    ord_subtract(Right, Left, OnlyRight),
    ord_union(OnlyLeft, OnlyRight, Difference).

ord_subset(Subset, Set) :-
    ord_subtract(Subset, Set, []).

ord_disjoint(Left, Right) :-
    ord_intersection(Left, Right, []).

ord_intersect(Left, Right) :-
    \+ ord_disjoint(Left, Right).
