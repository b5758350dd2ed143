#include "transform/search/descent.h"

/* The work is a term by the time of call/1, which then compiles it together with the goals. */
static const Term *body_with_work(Arena *arena, const Conjunction *body, const Goal *choice,
                                  const Term *work)
{
    unsigned before = body->goal_count;
    const Term *rest = work;
    while (choice && body->goals[--before] != choice)
        rest = BUILD(arena, ",", body->goals[before]->term, rest);
    rest = BUILD(arena, "call", rest);
    if (choice)
        rest = BUILD(arena, "&*", choice->term, rest);
    while (before-- > 0)
        rest = BUILD(arena, ",", body->goals[before]->term, rest);
    return rest;
}

const Descent *descent_new(const Program *program, const Predicate *predicate,
                           const Goal *const *choices, Arena *arena)
{
    Descent *descent = ARENA_NEW(arena, Descent);
    const Term **clauses = ARENA_ARRAY(arena, const Term *, predicate->clauses->len);
    *descent = (Descent){predicate, name_for_copy(program, predicate, "then"), clauses};
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        g_autoptr(Namer) namer = namer_for_sentence(&clause->sentence);
        const char *name = namer_fresh(namer, "Work", 1)->text;
        Term *work = term_new_variable(arena, name, clause->sentence.variable_count);
        Term *head = term_new(arena, functor_intern(descent->name, 2), clause->head, work);
        clauses[i] =
            BUILD(arena, ":-", head, body_with_work(arena, clause->body, choices[i], work));
    }
    return descent;
}

void descent_add_copy(GPtrArray *groups, const Descent *descent)
{
    ClauseGroup *group = clause_group_start(
        groups, "that shares its first choice, and does some work for each answer", NULL);
    for (unsigned i = 0; i < descent->predicate->clauses->len; i++)
        clause_group_add(group,
                         (NewClause){NEW_CLAUSE_REBUILT, predicate_clause(descent->predicate, i),
                                     .term = descent->clauses[i]});
}
