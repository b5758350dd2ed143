#include "transform/loops/calls.h"

#include "transform/loops/prefix.h"

enum {
    MOST_CLAUSES = 16
};

/* Adds the conjunction's first recursive call, or those in the if-then-else that ends it.
 * `inner_count` counts the calls that have goals after them. */
static void find_calls_in(Draft *draft, const Conjunction *conjunction, unsigned *inner_count)
{
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        bool is_last = i + 1 == conjunction->goal_count;
        if (goal->callee == draft->recursion) {
            g_ptr_array_add(draft->calls, (void *)goal);
            g_ptr_array_add(draft->holders, (void *)conjunction);
            *inner_count += !is_last;
            return;
        }
        for (unsigned part = 1; is_last && goal->kind == GOAL_IF && part < goal->part_count; part++)
            find_calls_in(draft, goal->parts[part], inner_count);
    }
}

bool calls_find(Draft *draft)
{
    const Predicate *recursion = draft->recursion;
    if (recursion->clauses->len > MOST_CLAUSES)
        return false;
    unsigned count = 0, inner_count = 0;
    for (unsigned number = 0; number < recursion->clauses->len; number++) {
        const Clause *clause = predicate_clause(recursion, number);
        find_calls_in(draft, clause->body, &inner_count);
        for (unsigned id = 0; id < clause->goal_count; id++)
            count += clause->goals[id]->callee == recursion;
    }
    draft->loop->unwinds = inner_count > 0;
    return count > 0 && count == draft->calls->len && inner_count <= 1;
}

Passage passage_of(const Draft *draft, unsigned call, unsigned argument)
{
    const Conjunction *holder = g_ptr_array_index(draft->holders, call);
    const Goal *goal = g_ptr_array_index(draft->calls, call);
    const Term *head = holder->clause->head;
    const Term *from = head->args[argument];
    Passage passage = {holder, head, from, goal->call->args[argument], .form = from};
    passage.opening = prefix_find_cell(holder, from, &passage.form);
    return passage;
}
