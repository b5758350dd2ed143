/* Joins clauses that differ only in guards that exclude each other:
 *
 *     evens([X|Xs]) := [X | evens(Xs)] :- X mod 2 =:= 0.
 *     evens([X|Xs]) := evens(Xs) :- X mod 2 =\= 0.
 *
 * Matching a lazy list runs a goal, so no Prolog can tell beforehand that the second clause will
 * fail. Its choice point would keep every cell, and trying it would compute the cell again. */
#include "notations/functional/functions.h"
#include "syntax/comparisons.h"

/* The relations between the model's operands that the guard accepts; none if it compares others. */
static unsigned outcomes_like(const Term *guard, const Term *model)
{
    for (unsigned reversed = 0; reversed < 2 && term_arity(guard) == 2; reversed++)
        if (term_equal(guard->args[reversed], model->args[0]) &&
            term_equal(guard->args[!reversed], model->args[1]))
            return reversed ? relations_mirrored(arithmetic_relations(guard))
                            : arithmetic_relations(guard);
    return 0;
}

/* A guard that applies a function might hold twice. */
static bool is_plain_comparison(Functions *functions, Term *guard)
{
    if (!guard || !is_arithmetic_comparison(guard))
        return false;
    g_autoptr(GPtrArray) applications = g_ptr_array_new();
    expand_body(functions, guard, applications);
    return applications->len == 1;
}

/* The clause with the variables of the head; NULL if its own head is not a variant of that. */
static Term *with_head(Arena *arena, Term *clause, const Term *head)
{
    g_autoptr(GPtrArray) own = term_variables(clause_parts(clause).head);
    g_autoptr(GPtrArray) wanted = term_variables(head);
    if (own->len != wanted->len)
        return NULL;
    g_autoptr(GHashTable) renaming = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < own->len; i++)
        g_hash_table_insert(renaming, (void *)((const Term *)own->pdata[i])->variable,
                            wanted->pdata[i]);
    clause = term_substitute(arena, clause, renaming);
    return term_equal(clause_parts(clause).head, head) ? clause : NULL;
}

unsigned join_exclusive_clauses(Functions *functions, unsigned index, Term **clause)
{
    Arena *arena = functions->arena;
    const GPtrArray *sentences = functions->transcript->sentences;
    ClauseParts first = clause_parts(*clause);
    if (!first.value || !is_plain_comparison(functions, first.body))
        return 0;
    Term *choice = BUILD(arena, "?", first.body, first.value), **last = &choice;
    unsigned covered = arithmetic_relations(first.body), joined = 0;
    for (; index + joined + 1 < sentences->len; joined++) {
        Term *next = ((const Written *)sentences->pdata[index + joined + 1])->sentence.term;
        next = next ? with_head(arena, next, first.head) : NULL;
        ClauseParts parts = next ? clause_parts(next) : (ClauseParts){0};
        unsigned outcomes = parts.value && parts.body ? outcomes_like(parts.body, first.body) : 0;
        if (!outcomes || (outcomes & covered))
            break;
        covered |= outcomes;
        *last = BUILD(arena, "|", *last, BUILD(arena, "?", parts.body, parts.value));
        last = &(*last)->args[1];
    }
    if (joined > 0)
        *clause = BUILD(arena, ":=", first.head, choice);
    return joined;
}
