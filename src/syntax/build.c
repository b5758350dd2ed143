#include "syntax/build.h"

enum {
    LARGEST_DECLARED_ARITY = 1024
};

Term *term_renamed(Arena *arena, const Term *term, const Atom *name)
{
    unsigned arity = term_arity(term);
    return placed_at(
        term_new_compound(arena, functor_intern(name, arity), arity ? term->args : NULL), term);
}

Term *term_with_argument(Arena *arena, const Term *term, unsigned position, Term *argument)
{
    const Functor *functor = term_functor(term);
    Term *result =
        term_new_compound(arena, functor_intern(functor->name, functor->arity + 1), NULL);
    for (unsigned i = 0; i < functor->arity; i++)
        result->args[i < position ? i : i + 1] = term->args[i];
    result->args[position] = argument;
    return placed_at(result, term);
}

Term *compound_of(Arena *arena, const Atom *name, const GPtrArray *arguments)
{
    return term_new_compound(arena, functor_intern(name, arguments->len),
                             (Term *const *)arguments->pdata);
}

void term_flatten(Term *term, const Functor *link, GPtrArray *operands)
{
    for (; term_is(term, link); term = term->args[1])
        term_flatten(term->args[0], link, operands);
    g_ptr_array_add(operands, term);
}

void term_members(Term *term, GPtrArray *members)
{
    for (; term_is(term, functor_list) || term_is(term, FUNCTOR(",", 2)); term = term->args[1])
        term_members(term->args[0], members);
    if (!term_is_atom(term, &atom_nil))
        g_ptr_array_add(members, term);
}

Term *chain_of(Arena *arena, const Functor *link, const GPtrArray *operands)
{
    Term *chain = operands->pdata[operands->len - 1];
    for (unsigned i = operands->len - 1; i-- > 0;)
        chain = term_new(arena, link, operands->pdata[i], chain);
    return chain;
}

Term *conjunction_of(Arena *arena, const GPtrArray *goals)
{
    return goals->len ? chain_of(arena, FUNCTOR(",", 2), goals)
                      : term_new_atom(arena, ATOM("true"));
}

Term *list_of(Arena *arena, const GPtrArray *elements, Term *tail)
{
    for (unsigned i = elements->len; i-- > 0;)
        tail = term_new(arena, functor_list, elements->pdata[i], tail);
    return tail;
}

Term *clause_of(Arena *arena, Term *head, const GPtrArray *goals)
{
    return goals->len ? BUILD(arena, ":-", head, conjunction_of(arena, goals)) : head;
}

typedef struct VariableTally {
    GHashTable *counts;
    GPtrArray *firsts; /* or NULL */
} VariableTally;

static void count_occurrence(const Term *occurrence, void *context)
{
    VariableTally *tally = context;
    unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(tally->counts, occurrence->variable));
    g_hash_table_insert(tally->counts, (void *)occurrence->variable, GUINT_TO_POINTER(count + 1));
    if (count == 0 && tally->firsts)
        g_ptr_array_add(tally->firsts, (void *)occurrence);
}

GPtrArray *term_variables(const Term *term)
{
    VariableTally tally = {g_hash_table_new(NULL, NULL), g_ptr_array_new()};
    term_each_variable(term, count_occurrence, &tally);
    g_hash_table_unref(tally.counts);
    return tally.firsts;
}

GHashTable *term_count_variables(const Term *term)
{
    VariableTally tally = {g_hash_table_new(NULL, NULL), NULL};
    term_each_variable(term, count_occurrence, &tally);
    return tally.counts;
}

Term *term_substitute(Arena *arena, Term *term, GHashTable *replacements)
{
    Term *result, **hole = &result;
    for (unsigned arity; (arity = term_arity(term)); term = term->args[arity - 1]) {
        Term *copy = *hole = placed_at(term_new_compound(arena, term->functor, NULL), term);
        for (unsigned i = 0; i + 1 < arity; i++)
            copy->args[i] = term_substitute(arena, term->args[i], replacements);
        hole = &copy->args[arity - 1];
    }
    Term *other = is_variable_term(term) ? g_hash_table_lookup(replacements, term->variable) : NULL;
    *hole = other ? other : term;
    return result;
}

size_t term_size(const Term *term)
{
    size_t size = 1;
    for (unsigned arity; (arity = term_arity(term)); term = term->args[arity - 1], size++)
        for (unsigned i = 0; i + 1 < arity; i++)
            size += term_size(term->args[i]);
    return size;
}

bool term_contains(const Term *term, TermTest *test)
{
    for (unsigned arity; !test(term); term = term->args[arity - 1]) {
        arity = term_arity(term);
        if (arity == 0)
            return false;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (term_contains(term->args[i], test))
                return true;
    }
    return true;
}

const Functor *term_indicator(const Term *term)
{
    if (!term_is(term, FUNCTOR("/", 2)))
        return NULL;
    const Term *name = term->args[0], *arity = term->args[1];
    if (name->kind != TERM_ATOM || arity->kind != TERM_INTEGER || arity->integer < 0 ||
        arity->integer > LARGEST_DECLARED_ARITY)
        return NULL;
    return functor_intern(name->atom, arity->integer);
}
