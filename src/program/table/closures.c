/* Library predicates that take a closure. Each has a model. */
#include "program/table/rows.h"

const Builtin closures_rows[] = {
    {"maplist", "G?",
     .model = "maplist($G, []). "
              "maplist($G, [X|Xs]) :- "
              "    call($G, X), maplist($G, Xs). "},
    {"maplist", "G??",
     .model = "maplist($G, [], []). "
              "maplist($G, [X|Xs], [Y|Ys]) :- "
              "    call($G, X, Y), maplist($G, Xs, Ys). "},
    {"maplist", "G???",
     .model = "maplist($G, [], [], []). "
              "maplist($G, [X|Xs], [Y|Ys], [Z|Zs]) :- "
              "    call($G, X, Y, Z), maplist($G, Xs, Ys, Zs). "},
    {"maplist", "G????",
     .model = "maplist($G, [], [], [], []). "
              "maplist($G, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws]) :- "
              "    call($G, X, Y, Z, W), maplist($G, Xs, Ys, Zs, Ws). "},
    {"foldl", "G???",
     .model = "foldl($G, [], A, A). "
              "foldl($G, [X|Xs], A0, A) :- "
              "    call($G, X, A0, A1), foldl($G, Xs, A1, A). "},
    {"foldl", "G????",
     .model = "foldl($G, [], [], A, A). "
              "foldl($G, [X|Xs], [Y|Ys], A0, A) :- "
              "    call($G, X, Y, A0, A1), foldl($G, Xs, Ys, A1, A). "},
    {"foldl", "G?????",
     .model = "foldl($G, [], [], [], A, A). "
              "foldl($G, [X|Xs], [Y|Ys], [Z|Zs], A0, A) :- "
              "    call($G, X, Y, Z, A0, A1), foldl($G, Xs, Ys, Zs, A1, A). "},
    {"foldl", "G??????",
     .model = "foldl($G, [], [], [], [], A, A). "
              "foldl($G, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws], A0, A) :- "
              "    call($G, X, Y, Z, W, A0, A1), foldl($G, Xs, Ys, Zs, Ws, A1, A). "},
    {"scanl", "G???",
     .model = "scanl($G, [], A, [A]). "
              "scanl($G, [X|Xs], A0, [A0|As]) :- call($G, X, A0, A), scanl($G, Xs, A, As). "},
    {"scanl", "G????",
     .model = "scanl($G, [], [], A, [A]). "
              "scanl($G, [X|Xs], [Y|Ys], A0, [A0|As]) :- "
              "    call($G, X, Y, A0, A), scanl($G, Xs, Ys, A, As). "},
    {"rb_fold", "G???",
     .model = "rb_fold($G, Tree, A0, A) :- rb_visit(Tree, Pairs), foldl($G, Pairs, A0, A). "},
    {"max_member", "G??", .traits = SEMIDET,
     .model = "max_member($G, Max, [Max]). "
              "max_member($G, Max, [X, Y|Xs]) :- "
              "    ( call($G, Y, X) -> Z = X ; Z = Y ), max_member($G, Max, [Z|Xs]). "},
    {"min_member", "G??", .traits = SEMIDET,
     .model = "min_member($G, Min, [Min]). "
              "min_member($G, Min, [X, Y|Xs]) :- "
              "    ( call($G, X, Y) -> Z = X ; Z = Y ), min_member($G, Min, [Z|Xs]). "},
    {"include", "G??",
     .model = "include($G, [], []). "
              "include($G, [X|Xs], Kept) :- "
              "    ( call($G, X) -> Kept = [X|Ys] ; Kept = Ys ), include($G, Xs, Ys). "},
    {"exclude", "G??",
     .model = "exclude($G, [], []). "
              "exclude($G, [X|Xs], Kept) :- "
              "    ( call($G, X) -> Kept = Ys ; Kept = [X|Ys] ), exclude($G, Xs, Ys). "},
    {"partition", "G???",
     .model = "partition($G, [], [], []). "
              "partition($G, [X|Xs], In, Out) :- "
              "    ( call($G, X) -> In = [X|Ys], Out = Zs ; In = Ys, Out = [X|Zs] ), "
              "    partition($G, Xs, Ys, Zs). "},
    {"convlist", "G??",
     .model = "convlist($G, [], []). "
              "convlist($G, [X|Xs], Kept) :- "
              "    ( call($G, X, Y) -> Kept = [Y|Ys] ; Kept = Ys ), convlist($G, Xs, Ys). "},
    /* Any number of comparisons, between any two elements, and then some of the elements. */
    {"predsort", "G??",
     .model = "predsort($G, Xs, Sorted) :- length(Xs, _), list_to_set(Xs, Sorted). "
              "predsort($G, Xs, Sorted) :- "
              "    member(X, Xs), member(Y, Xs), call($G, _, X, Y), predsort($G, Xs, Sorted). "},
    {"maplist", "G?????",
     .model = "maplist($G, [], [], [], [], []). "
              "maplist($G, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs]) :- "
              "    call($G, X, Y, Z, W, V), maplist($G, Xs, Ys, Zs, Ws, Vs). "},
    {"partition", "G????", .traits = SEMIDET,
     .model = "partition($G, [], [], [], []). "
              "partition($G, [X|Xs], Less, Equal, Greater) :- "
              "    call($G, X, Order), "
              "    (   Order == (<) -> Less = [X|Ls], Equal = Es, Greater = Gs "
              "    ;   Order == (=) -> Less = Ls, Equal = [X|Es], Greater = Gs "
              "    ;   Less = Ls, Equal = Es, Greater = [X|Gs] "
              "    ), "
              "    partition($G, Xs, Ls, Es, Gs). "},
    {"map_list_to_pairs", "G??",
     .model = "map_list_to_pairs($G, [], []). "
              "map_list_to_pairs($G, [X|Xs], [Key-X|Pairs]) :- "
              "    call($G, X, Key), map_list_to_pairs($G, Xs, Pairs). "},
    {"map_assoc", "G?", .traits = SEMIDET,
     .model = "map_assoc($G, t). "
              "map_assoc($G, t(_, Value, _, Left, Right)) :- "
              "    map_assoc($G, Left), call($G, Value), map_assoc($G, Right). "},
    {"map_assoc", "G??", .traits = SEMIDET,
     .model = "map_assoc($G, t, t). "
              "map_assoc($G, t(K, Old, B, Left0, Right0), t(K, New, B, Left, Right)) :- "
              "    map_assoc($G, Left0, Left), call($G, Old, New), map_assoc($G, Right0, Right). "},
    {0},
};
