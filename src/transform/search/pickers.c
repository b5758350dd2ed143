#include "transform/search/pickers.h"

static Term *own_call(Arena *arena, const ClauseSearch *search)
{
    return most_general_call(arena, search->predicate->functor->name, search->predicate);
}

/* The call under another name, with the count of levels, if there is one, as its first argument. */
static Term *counted(Arena *arena, const Term *call, const Atom *name, Term *levels)
{
    Term *renamed = term_renamed(arena, call, name);
    return levels ? term_with_argument(arena, renamed, 0, levels) : renamed;
}

NewClause first_level_clause(Arena *arena, const ClauseSearch *search)
{
    Term *head = own_call(arena, search);
    Term *count = counted(arena, head, search->counter, term_new_integer(arena, search->depth));
    return dispatch_clause(search->predicate, BUILD(arena, ":-", head, count));
}

NewClause counter_clause(Arena *arena, const ClauseSearch *search)
{
    Term *call = own_call(arena, search);
    Term *levels = fresh_variable(arena, "Levels"), *left = fresh_variable(arena, "Left");
    return dispatch_clause(
        search->predicate,
        BUILD_TEXT(arena, "Head :- ( Levels == 0 -> Plain ; Left is Levels - 1, Level )",
                   {"Head", counted(arena, call, search->counter, levels)},
                   {"Plain", term_renamed(arena, call, search->plain)},
                   {"Level", counted(arena, call, search->level, left)}, {"Levels", levels},
                   {"Left", left}));
}

Term *generator_of_numbers(Arena *arena, const Term *selector, unsigned first, unsigned last)
{
    g_autoptr(GPtrArray) choices = g_ptr_array_new();
    for (unsigned number = first; number <= last; number++)
        g_ptr_array_add(choices, BUILD(arena, "=", selector, term_new_integer(arena, number)));
    return chain_of(arena, FUNCTOR(";", 2), choices);
}

NewClause picker_clause(Arena *arena, const ClauseSearch *search)
{
    Term *call = own_call(arena, search), *selector = fresh_variable(arena, "Clause");
    Term *levels = search->depth > 0 ? fresh_variable(arena, "Levels") : NULL;
    unsigned first = search->first + 1, last = search->predicate->clauses->len;
    Term *work = counted(arena, call, search->names[last - 1], levels);
    for (unsigned number = last - 1; number >= first; number--)
        work = BUILD_TEXT(arena, "( Clause == Number -> Picked ; Later )", {"Clause", selector},
                          {"Number", term_new_integer(arena, number)},
                          {"Picked", counted(arena, call, search->names[number - 1], levels)},
                          {"Later", work});
    return dispatch_clause(
        search->predicate,
        BUILD_TEXT(arena, "Head :- Numbers &* Work",
                   {"Head", levels ? counted(arena, call, search->level, levels) : call},
                   {"Numbers", generator_of_numbers(arena, selector, first, last)},
                   {"Work", work}));
}
