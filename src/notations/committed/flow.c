#include "notations/committed/flow.h"

/* The variables that some processes may wait for, and those that they may bind. */
typedef struct Traffic {
    VariableSet *consumed;
    VariableSet *produced;
} Traffic;

static Traffic traffic_new(void)
{
    return (Traffic){variable_set_new(), variable_set_new()};
}

static void traffic_clear(void *traffic)
{
    g_hash_table_unref(((Traffic *)traffic)->consumed);
    g_hash_table_unref(((Traffic *)traffic)->produced);
}

/* Of X = T, the side that is bound: the left, unless only the right is a variable. */
static unsigned bound_side(const Term *unification)
{
    return !is_variable_term(unification->args[0]) && is_variable_term(unification->args[1]);
}

static void note_traffic(const Process *process, void *context)
{
    const Traffic *traffic = context;
    const Term *goal = process->term;
    if (process->kind == PROCESS_UNIFY)
        variable_set_add(traffic->produced, goal->args[bound_side(goal)]);
    variable_set_add(traffic->consumed, process->inputs);
    variable_set_add(traffic->produced, process->outputs);
    bool unknown = process->kind == PROCESS_META;
    for (unsigned i = 0; (unknown || process->callee) && i < term_arity(goal); i++) {
        if (unknown || process->callee->reads[i])
            variable_set_add(traffic->consumed, goal->args[i]);
        if (unknown || process->callee->writes[i])
            variable_set_add(traffic->produced, goal->args[i]);
    }
}

/* After X = f(Y), whatever happens to Y happens to a part of X. */
static void add_wholes(VariableSet *set, ProcessBody body)
{
    for (bool grew = true; grew;) {
        grew = false;
        for (unsigned i = 0; i < body.count; i++) {
            const Term *goal = body.processes[i]->term;
            if (body.processes[i]->kind == PROCESS_UNIFY &&
                variable_set_meets(set, goal->args[!bound_side(goal)]))
                grew |= variable_set_add(set, goal->args[bound_side(goal)]);
        }
    }
}

/* Procedures */

static bool raise_flag(bool *flag, bool value)
{
    bool raised = value && !*flag;
    *flag |= value;
    return raised;
}

/* Returns whether it found anything new. */
static bool analyse_clause(const Procedure *procedure, const GuardedClause *clause)
{
    Traffic traffic = traffic_new();
    body_each_process(clause->body, note_traffic, &traffic);
    for (unsigned i = 0; i < clause->test_count; i++)
        variable_set_add(traffic.consumed, clause->tests[i]);
    add_wholes(traffic.consumed, clause->body);
    bool changed = false;
    for (unsigned i = 0; i < procedure->functor->arity; i++) {
        const Term *argument = clause->head->args[i];
        changed |=
            raise_flag(&procedure->reads[i], !is_variable_term(argument) ||
                                                 variable_set_meets(traffic.consumed, argument));
        changed |=
            raise_flag(&procedure->writes[i], variable_set_meets(traffic.produced, argument));
    }
    traffic_clear(&traffic);
    return changed;
}

typedef struct Endings {
    GHashTable *procedures; /* those known to have a way to end */
    bool all_end;
} Endings;

static void note_ending(const Process *process, void *context)
{
    Endings *endings = context;
    if (process->callee && !g_hash_table_contains(endings->procedures, process->callee))
        endings->all_end = false;
}

static bool can_end(const GuardedClause *clause, GHashTable *ending)
{
    Endings endings = {ending, true};
    body_each_process(clause->body, note_ending, &endings);
    return endings.all_end;
}

void flow_analyse(Processes *processes)
{
    const GPtrArray *procedures = processes->procedures;
    g_autoptr(GHashTable) ending = g_hash_table_new(NULL, NULL);
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned i = procedures->len; i-- > 0;) {
            Procedure *procedure = procedures->pdata[i];
            for (unsigned j = 0; j < procedure->clauses->len; j++) {
                changed |= analyse_clause(procedure, procedure->clauses->pdata[j]);
                if (!procedure->perpetual && can_end(procedure->clauses->pdata[j], ending))
                    changed |= g_hash_table_add(ending, procedure);
            }
        }
    }
    for (unsigned i = 0; i < procedures->len; i++)
        ((Procedure *)procedures->pdata[i])->perpetual =
            !g_hash_table_contains(ending, procedures->pdata[i]);
}

/* Bodies */

static bool passes_data(const Traffic *producer, const Traffic *consumer, VariableSet *ground)
{
    GHashTableIter members;
    g_hash_table_iter_init(&members, producer->produced);
    for (void *variable; g_hash_table_iter_next(&members, &variable, NULL);)
        if (g_hash_table_contains(consumer->consumed, variable) &&
            !g_hash_table_contains(ground, variable))
            return true;
    return false;
}

bool *flow_dependencies(ProcessBody body, VariableSet *ground)
{
    g_autoptr(GArray) traffics = g_array_new(false, false, sizeof(Traffic));
    g_array_set_clear_func(traffics, traffic_clear);
    for (unsigned i = 0; i < body.count; i++) {
        Traffic traffic = traffic_new();
        body_each_process((ProcessBody){&body.processes[i], 1}, note_traffic, &traffic);
        add_wholes(traffic.produced, body);
        g_array_append_val(traffics, traffic);
    }
    bool *depends = g_new0(bool, (size_t)body.count *body.count + 1);
    for (unsigned consumer = 0; consumer < body.count; consumer++)
        for (unsigned producer = 0; producer < body.count; producer++)
            depends[consumer * body.count + producer] =
                consumer != producer &&
                passes_data(&g_array_index(traffics, Traffic, producer),
                            &g_array_index(traffics, Traffic, consumer), ground);
    return depends;
}

/* The call graph */

typedef struct CalleeWalk {
    GHashTable *reached;
    GPtrArray *unexplored;
} CalleeWalk;

static void reach_callee(const Process *process, void *context)
{
    const CalleeWalk *walk = context;
    if (process->callee && g_hash_table_add(walk->reached, process->callee))
        g_ptr_array_add(walk->unexplored, process->callee);
}

bool flow_leads_to(const Procedure *from, const Procedure *to)
{
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) unexplored = g_ptr_array_new();
    g_ptr_array_add(unexplored, (void *)from);
    while (unexplored->len > 0 && !g_hash_table_contains(reached, to)) {
        const Procedure *next = g_ptr_array_steal_index(unexplored, unexplored->len - 1);
        for (unsigned i = 0; i < next->clauses->len; i++)
            body_each_process(((const GuardedClause *)next->clauses->pdata[i])->body, reach_callee,
                              &(CalleeWalk){reached, unexplored});
    }
    return g_hash_table_contains(reached, to);
}
