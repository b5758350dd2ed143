/* Which calls of maplist/3 and the like get their par_ form.
 *
 *     maplist(solve, Problems, Answers)     becomes     par_maplist(solve, Problems, Answers)
 *
 * The par_ form tests the independence of its items as it hands them over, so nothing need be known
 * of the lists or the closure's variables. A call gets it if
 *  1. the work for an item is not known to be trivial; and
 *  2. starting the closure early pays, and is safe on the target (see src/transform/early.h).
 *
 * On SWI-Prolog, rule 2 leaves out a lambda with a global variable, where library(yall) may compile
 * it under one name and copy it under the other: such a lambda is an unknown goal. --target=iso
 * follows the same rule, since its output may run there. */
#include "program/builtins.h"
#include "transform/early.h"
#include "transform/loops/draft.h"

const Functor *form_of_model(const Predicate *model)
{
    return builtin_parallel_form(model->functor);
}

static bool is_name_free(const AnnotatorOptions *options, const Functor *form)
{
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        if (g_str_equal(parallel_forms[i].parallel, form->name->text))
            return !options->no_form[i];
    return false;
}

/* A model's last clause calls the closure first. A builtin has no work to share. */
static bool has_work(const Draft *search, const Predicate *model)
{
    const Goal *item = predicate_clause(model, model->clauses->len - 1)->body->goals[0];
    if (item->kind == GOAL_IF)
        item = item->parts[0]->goals[0];
    return item->kind != GOAL_BUILTIN && goal_cost(search, item) >= search->least_work;
}

static bool may_start_early(const Draft *search, const Conjunction *conjunction, unsigned at)
{
    g_autoptr(GPtrArray) graphs = graphs_of_clause(search->analysis, conjunction->clause, NULL);
    const Graph *graph = g_ptr_array_index(graphs, conjunction->id);
    const Target *target = search->options->target->strictest_host;
    return graph && early_start(&graph->nodes[at], target) == EARLY_PAYS;
}

bool form_pays(const Draft *search, const Conjunction *conjunction, unsigned at)
{
    const Predicate *model = conjunction->goals[at]->callee;
    return is_name_free(search->options, form_of_model(model)) && has_work(search, model) &&
           may_start_early(search, conjunction, at);
}
