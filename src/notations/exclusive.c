/* Joins clauses that differ only in guards that exclude each other:
 *
 *     evens([X|Xs]) := [X | evens(Xs)] :- X mod 2 =:= 0.
 *     evens([X|Xs]) := evens(Xs) :- X mod 2 =\= 0.
 *
 * Matching a lazy list runs a goal, so no Prolog can tell beforehand that the second clause will
 * fail. Its choice point would keep every cell, and trying it would compute the cell again. */
#include "notations/functions.h"

typedef enum Outcome {
    OUTCOME_LESS = 1 << 0,
    OUTCOME_EQUAL = 1 << 1,
    OUTCOME_GREATER = 1 << 2,
} Outcome;

/* A set of Outcome; empty unless the term is a comparison. */
static unsigned outcomes_accepted(const Term *guard, bool reversed)
{
    unsigned less = reversed ? OUTCOME_GREATER : OUTCOME_LESS;
    unsigned greater = reversed ? OUTCOME_LESS : OUTCOME_GREATER;
    const struct {
        const Functor *functor;
        unsigned outcomes;
    } table[] = {
        {FUNCTOR("<", 2), less},
        {FUNCTOR("=<", 2), less | OUTCOME_EQUAL},
        {FUNCTOR(">", 2), greater},
        {FUNCTOR(">=", 2), greater | OUTCOME_EQUAL},
        {FUNCTOR("=:=", 2), OUTCOME_EQUAL},
        {FUNCTOR("=\\=", 2), less | greater},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++)
        if (term_is(guard, table[i].functor))
            return table[i].outcomes;
    return 0;
}

/* The same, if it compares what the model does. */
static unsigned outcomes_like(const Term *guard, const Term *model)
{
    for (unsigned reversed = 0; reversed < 2 && term_arity(guard) == 2; reversed++)
        if (term_equal(guard->args[reversed], model->args[0]) &&
            term_equal(guard->args[!reversed], model->args[1]))
            return outcomes_accepted(guard, reversed);
    return 0;
}

/* A guard that applies a function might hold twice. */
static bool is_plain_comparison(Functions *functions, Term *guard)
{
    if (!guard || !outcomes_accepted(guard, false))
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
    unsigned covered = outcomes_accepted(first.body, false), joined = 0;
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
