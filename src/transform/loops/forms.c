#include "transform/loops/forms.h"

#include "program/builtins.h"
#include "transform/early.h"

const Functor *form_of_model(const Predicate *model)
{
    return builtin_parallel_form(model->functor);
}

static bool is_name_free(const PlanOptions *options, const Functor *form)
{
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        if (g_str_equal(parallel_forms[i].parallel, form->name->text))
            return !options->no_form[i];
    return false;
}

/* A model's last clause calls the closure first. A builtin has no work to share. */
static bool has_work(const Draft *common, const Predicate *model)
{
    const Goal *item = predicate_clause(model, model->clauses->len - 1)->body->goals[0];
    if (item->kind == GOAL_IF)
        item = item->parts[0]->goals[0];
    return item->kind != GOAL_BUILTIN && goal_cost(common, item) >= common->least_work;
}

static bool may_start_early(const Draft *common, const Conjunction *conjunction, unsigned at)
{
    g_autoptr(GPtrArray) graphs = graphs_of_clause(common->analysis, conjunction->clause, NULL);
    const Graph *graph = g_ptr_array_index(graphs, conjunction->id);
    const Target *target = common->options->target->strictest_host;
    return graph && early_start(&graph->nodes[at], target) == EARLY_PAYS;
}

bool form_pays(const Draft *common, const Conjunction *conjunction, unsigned at)
{
    const Predicate *model = conjunction->goals[at]->callee;
    return is_name_free(common->options, form_of_model(model)) && has_work(common, model) &&
           may_start_early(common, conjunction, at);
}
