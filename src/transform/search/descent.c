#include "transform/search/descent.h"

static Term *conjoin(Arena *arena, const Term *first, const Term *second)
{
    return term_new(arena, FUNCTOR(",", 2), first, second);
}

/* The work is a term by the time of call/1, which then compiles it together with the goals. */
static const Term *body_with_work(Arena *arena, const Conjunction *body, const Goal *choice,
                                  const Term *work)
{
    unsigned before = body->goal_count;
    const Term *rest = work;
    while (choice && body->goals[--before] != choice)
        rest = conjoin(arena, body->goals[before]->term, rest);
    rest = term_new(arena, FUNCTOR("call", 1), rest);
    if (choice)
        rest = term_new(arena, FUNCTOR("&*", 2), choice->term, rest);
    while (before-- > 0)
        rest = conjoin(arena, body->goals[before]->term, rest);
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
        const char *name = unused_variable_name(clause, "Work");
        Term *work = term_new_variable(arena, name, clause->sentence.variable_count);
        Term *head = term_new(arena, functor_intern(descent->name, 2), clause->head, work);
        clauses[i] = term_new(arena, FUNCTOR(":-", 2), head,
                              body_with_work(arena, clause->body, choices[i], work));
    }
    return descent;
}
