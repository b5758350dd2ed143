#include "transform/granularity/threshold_clause.h"

/* [_,_|_] for a length of 2. */
static Term *list_of_at_least(Arena *arena, unsigned length)
{
    Term *list = fresh_variable(arena, "_");
    for (unsigned i = 0; i < MAX(length, 1); i++)
        list = term_new(arena, functor_list, fresh_variable(arena, "_"), list);
    return list;
}

static Term *test_of_smallness(Arena *arena, const Term *head, Threshold threshold)
{
    if (threshold.kind == THRESHOLD_NO_WORKER)
        return BUILD_TEXT(arena, "\\+ ampersand:may_fork", {0});
    const Term *argument = head->args[threshold.argument];
    if (threshold.kind == THRESHOLD_VALUE)
        return BUILD_TEXT(arena, "integer(N), N < Size", {"N", argument},
                          {"Size", term_new_integer(arena, threshold.size)});
    return BUILD_TEXT(arena, "\\+ List = Long", {"List", argument},
                      {"Long", list_of_at_least(arena, threshold.size)});
}

NewClause threshold_clause(Arena *arena, const Version *version)
{
    Term *head = most_general_call(arena, version->name, version->predicate);
    return dispatch_clause(
        version->predicate,
        BUILD_TEXT(arena, "Head :- Small, !, Sequential", {"Head", head},
                   {"Small", test_of_smallness(arena, head, version->threshold)},
                   {"Sequential", term_renamed(arena, head, version->threshold.below->name)}));
}
