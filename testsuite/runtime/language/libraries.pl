:- use_module(library(lists)).
:- use_module(library(assoc)).
:- include(parts/cases).

gives(X+Y, append(X, Y, [a]), [[]+[a], [a]+[]]).
gives(L, append([[a], [], [b, c]], L), [[a, b, c]]).
gives(X, member(X, [a, b]), [a, b]).
gives(X, det(member(X, [a])), [a]).
gives(X-R, select(X, [a, b], R), [a-[b], b-[a]]).
gives(P, permutation([1, 2, 3], P),
      [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]).
gives(L, reverse(L, [a, b]), [[b, a]]).
gives(X, det(last([a, b], X)), [b]).
gives(X, det(nth1(2, [a, b, c], X)), [b]).
gives(I, nth0(I, [a, b, a], a), [0, 2]).
gives(L, det(nth1(2, L, x, [a, b])), [[a, x, b]]).
gives(I-R, nth0(I, [a, b], _, R), [0-[b], 1-[a]]).
fails(nth1(0, [a], _)).
raises(nth0(a, [a], _), type_error(integer, a)).
gives(F, flatten([a, [[], [b]], c], F), [[a, b, c]]).
gives(S, list_to_set([b, a, b, c, a], S), [[b, a, c]]).
gives(L, delete([a, f(1), b], f(_), L), [[a, b]]).
gives([U, I, D], (union([a, b], [b, c], U), intersection([a, b], [b], I), subtract([a, b], [b], D)),
      [[[a, b, c], [b], [a]]]).
gives([S, X, N], (numlist(1, 4, L), sum_list(L, S), max_list(L, X), min_member(N, L)), [[10, 4, 1]]).

gives(L, det(maplist(succ, [1, 2], L)), [[2, 3]]).
gives(L, maplist([X, Y, Z]>>(Z is X * Y), [1, 2], [3, 4], L), [[3, 8]]).
gives(S, det(foldl([X, A, B]>>(B is A + X), [1, 2, 3], 0, S)), [6]).
gives(Y, maplist({Y}/[X]>>(X = Y), [a, a]), [a]).
gives(I-E, partition(integer, [1, a, 2], I, E), [[1, 2]-[a]]).
gives(L, exclude(==(a), [a, b], L), [[b]]).
gives(G, group_pairs_by_key([a-1, a-2, b-3], G), [[a-[1, 2], b-[3]]]).
gives(T, transpose_pairs([a-2, b-1], T), [[1-b, 2-a]]).

gives(U, det(ord_union([a, c], [b, c, d], U)), [[a, b, c, d]]).
gives(I, det(ord_intersection([a, c, e], [b, c, e], I)), [[c, e]]).
gives(D, ord_symdiff([a, c], [b, c], D), [[a, b]]).
holds(ord_subset([b], [a, b])).
fails(ord_subset([b, c], [a, b])).
fails(ord_memberchk(b, [a, c])).

gives(V, (list_to_assoc([b-2, a-1], A), put_assoc(b, A, 3, B), det(get_assoc(b, B, V))), [3]).
raises(list_to_assoc([a-1, a-2], _), domain_error(unique_key_pairs, _)).
raises(get_assoc(a, [a-1], _), type_error(assoc, [a-1])).
holds(tree_follows_set).

raises(must_be(positive_integer, 0), type_error(positive_integer, 0)).
raises(must_be(list(atom), [a, 1]), type_error(atom, 1)).

% Random insertions and deletions keep a tree balanced, and with the keys of a set.
tree_follows_set :-
    set_random(seed(1)),
    findall(Key, (between(1, 1500, _), random_between(1, 200, Key)), Keys),
    empty_assoc(Empty),
    foldl(toggle, Keys, Empty-[], _).

toggle(Key, Tree0-Set0, Tree-Set) :-
    (   del_assoc(Key, Tree0, _, Tree)
    ->  ord_selectchk(Key, Set0, Set)
    ;   put_assoc(Key, Tree0, value, Tree),
        ord_add_element(Set0, Key, Set)
    ),
    assoc_to_keys(Tree, Set),
    balanced_height(Tree, _).

balanced_height(t, 0).
balanced_height(t(_, _, _, Left, Right), Height) :-
    balanced_height(Left, LeftHeight),
    balanced_height(Right, RightHeight),
    abs(LeftHeight - RightHeight) =< 1,
    Height is max(LeftHeight, RightHeight) + 1.
