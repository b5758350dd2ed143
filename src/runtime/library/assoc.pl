% Association lists, as AVL trees: `t` is empty, and a node is t(Key, Value, Height, Left, Right).

empty_assoc(t).

is_assoc(Assoc) :-
    (   Assoc == t
    ->  true
    ;   nonvar(Assoc),
        Assoc = t(_, _, _, Left, Right),
        is_assoc(Left),
        is_assoc(Right)
    ).

'$require_assoc'(Assoc, Indicator) :-
    (   var(Assoc)
    ->  '$raise'(instantiation_error, Indicator)
    ;   ( Assoc = t(_, _, _, _, _) ; Assoc = t )
    ->  true
    ;   '$raise'(type_error(assoc, Assoc), Indicator)
    ).

% Looking up

get_assoc(Key, Assoc, Value) :-
    '$require_assoc'(Assoc, get_assoc/3),
    '$look_up'(Assoc, Key, Value).

'$look_up'(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  '$look_up'(Left, Key, Value)
    ;   Order == (>)
    ->  '$look_up'(Right, Key, Value)
    ;   Value = V
    ).

get_assoc(Key, Assoc0, Old, Assoc, New) :-
    get_assoc(Key, Assoc0, Old),
    put_assoc(Key, Assoc0, New, Assoc).

gen_assoc(Key, Assoc, Value) :-
    assoc_to_list(Assoc, Pairs),
    member(Key-Value, Pairs).

min_assoc(t(K, V, _, Left, _), Key, Value) :-
    (   Left == t
    ->  Key-Value = K-V
    ;   min_assoc(Left, Key, Value)
    ).

max_assoc(t(K, V, _, _, Right), Key, Value) :-
    (   Right == t
    ->  Key-Value = K-V
    ;   max_assoc(Right, Key, Value)
    ).

% Changing

put_assoc(Key, Assoc0, Value, Assoc) :-
    '$require_assoc'(Assoc0, put_assoc/4),
    '$insert'(Assoc0, Key, Value, Assoc).

'$insert'(t, Key, Value, t(Key, Value, 1, t, t)).
'$insert'(t(K, V, Height, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  '$insert'(Left, Key, Value, NewLeft),
        '$balance'(K, V, NewLeft, Right, Tree)
    ;   Order == (>)
    ->  '$insert'(Right, Key, Value, NewRight),
        '$balance'(K, V, Left, NewRight, Tree)
    ;   Tree = t(K, Value, Height, Left, Right)
    ).

del_assoc(Key, t(K, V, _, Left, Right), Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  del_assoc(Key, Left, Value, NewLeft),
        '$balance'(K, V, NewLeft, Right, Tree)
    ;   Order == (>)
    ->  del_assoc(Key, Right, Value, NewRight),
        '$balance'(K, V, Left, NewRight, Tree)
    ;   Value = V,
        (   del_min_assoc(Right, NextKey, NextValue, NewRight)
        ->  '$balance'(NextKey, NextValue, Left, NewRight, Tree)
        ;   Tree = Left
        )
    ).

del_min_assoc(t(K, V, _, Left, Right), Key, Value, Tree) :-
    (   Left == t
    ->  Key-Value = K-V,
        Tree = Right
    ;   del_min_assoc(Left, Key, Value, NewLeft),
        '$balance'(K, V, NewLeft, Right, Tree)
    ).

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    max_assoc(Assoc0, Key, Value),
    del_assoc(Key, Assoc0, _, Assoc).

% Joins two trees whose heights differ by at most two.
'$balance'(Key, Value, Left, Right, Tree) :-
    '$height'(Left, LeftHeight),
    '$height'(Right, RightHeight),
    (   LeftHeight > RightHeight + 1
    ->  '$rotate_right'(Left, Key, Value, Right, Tree)
    ;   RightHeight > LeftHeight + 1
    ->  '$rotate_left'(Right, Key, Value, Left, Tree)
    ;   Height is max(LeftHeight, RightHeight) + 1,
        Tree = t(Key, Value, Height, Left, Right)
    ).

'$height'(t, 0).
'$height'(t(_, _, Height, _, _), Height).

'$is_taller'(Tree, Other) :-
    '$height'(Tree, Height),
    '$height'(Other, OtherHeight),
    Height > OtherHeight.

'$rotate_right'(t(K, V, _, Outer, Inner), Key, Value, Right, Tree) :-
    (   '$is_taller'(Inner, Outer)
    ->  Inner = t(RootKey, RootValue, _, InnerLeft, InnerRight),
        '$balance'(K, V, Outer, InnerLeft, NewLeft),
        '$balance'(Key, Value, InnerRight, Right, NewRight),
        '$balance'(RootKey, RootValue, NewLeft, NewRight, Tree)
    ;   '$balance'(Key, Value, Inner, Right, NewRight),
        '$balance'(K, V, Outer, NewRight, Tree)
    ).

'$rotate_left'(t(K, V, _, Inner, Outer), Key, Value, Left, Tree) :-
    (   '$is_taller'(Inner, Outer)
    ->  Inner = t(RootKey, RootValue, _, InnerLeft, InnerRight),
        '$balance'(Key, Value, Left, InnerLeft, NewLeft),
        '$balance'(K, V, InnerRight, Outer, NewRight),
        '$balance'(RootKey, RootValue, NewLeft, NewRight, Tree)
    ;   '$balance'(Key, Value, Left, Inner, NewLeft),
        '$balance'(K, V, NewLeft, Outer, Tree)
    ).

% To and from lists

list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   '$has_ascending_keys'(Sorted)
    ->  '$tree_of'(Sorted, Assoc)
    ;   '$raise'(domain_error(unique_key_pairs, Pairs), list_to_assoc/2)
    ).

ord_list_to_assoc(Pairs, Assoc) :-
    '$require'(list(pair), Pairs, ord_list_to_assoc/2),
    (   '$has_ascending_keys'(Pairs)
    ->  '$tree_of'(Pairs, Assoc)
    ;   '$raise'(domain_error(key_ordered_pairs, Pairs), ord_list_to_assoc/2)
    ).

'$has_ascending_keys'(Pairs) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys).

'$tree_of'(Pairs, Tree) :-
    length(Pairs, Size),
    '$tree_of_prefix'(Size, Pairs, [], Tree).

'$tree_of_prefix'(Size, Pairs, Rest, Tree) :-
    (   Size =:= 0
    ->  Tree = t,
        Rest = Pairs
    ;   LeftSize is Size // 2,
        RightSize is Size - LeftSize - 1,
        '$tree_of_prefix'(LeftSize, Pairs, [Key-Value|Later], Left),
        '$tree_of_prefix'(RightSize, Later, Rest, Right),
        '$balance'(Key, Value, Left, Right, Tree)
    ).

assoc_to_list(Assoc, Pairs) :-
    '$require_assoc'(Assoc, assoc_to_list/2),
    '$in_order'(Assoc, Pairs, []).

'$in_order'(t, Pairs, Pairs).
'$in_order'(t(Key, Value, _, Left, Right), Pairs, Rest) :-
    '$in_order'(Left, Pairs, [Key-Value|Later]),
    '$in_order'(Right, Later, Rest).

assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc0, Assoc) :-
    '$map_tree'(Assoc0, Goal, Assoc).

'$map_tree'(t, _, t).
'$map_tree'(t(Key, Old, Height, Left0, Right0), Goal, t(Key, New, Height, Left, Right)) :-
    '$map_tree'(Left0, Goal, Left),
    call(Goal, Old, New),
    '$map_tree'(Right0, Goal, Right).
