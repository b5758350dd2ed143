/* Builds the graph of each conjunction from the facts of its clause's goals.
 *
 * Two goals get a data edge unless they share no variable just before the earlier one runs. That
 * is enough for any schedule: a goal's arguments are changed only by goals with an edge to it, so
 * it starts with the very terms that it would have had in the text's order. Where one goal makes a
 * variable ground for two others, each has an edge from it, and they need none between them. */
#include "analyses/fixpoint.h"
#include "analyses/graph_details.h"

typedef struct GraphBuilder {
    const Analysis *analysis;
    const Layout *layout;
    const GoalFacts *goal_facts;
    const bool *order_seen;
    const bool *writes_follow;  /* NULL if no goal is a reader */
    const bool *return_follows; /* likewise */
} GraphBuilder;

static void find_calls(const Goal *goal, Node *node)
{
    if (goal->kind == GOAL_CALL || goal->kind == GOAL_UNKNOWN) {
        node->builtin = false;
        node->reaches_recursion |= goal->kind == GOAL_UNKNOWN || goal->callee->reaches_recursion;
    }
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            find_calls(goal->parts[i]->goals[j], node);
}

static VarSet variables_of(const GraphBuilder *builder, const Goal *goal)
{
    return builder->layout->goals[goal->id].variables;
}

/* Binding a variable may wake a goal that was put on it, and that may do anything. */
static bool may_wake_goals(const GraphBuilder *builder, const Goal *goal)
{
    const State *before = builder->goal_facts[goal->id].before;
    if (!builder->analysis->program->coroutines || !before)
        return false;
    const Sharing *sharing = state_sharing(before);
    return varset_meets(variables_of(builder, goal),
                        varset_minus(sharing->nonground, sharing->fresh));
}

/* It reads state and has no effect but printing, so any runtime may start it early. */
static bool is_reader(Behaviour behaviour)
{
    return behaviour.effects & EFFECT_READS && !behaviour_has_unheld_effects(behaviour);
}

static void add_expectations(const Analysis *analysis, Node *node, Behaviour own)
{
    Behaviour expected = {.effects = own.effects & expected_effects(analysis, node->goal)};
    bool computes = is_expected_to_compute(analysis, node->goal);
    node->expects_effect = behaviour_has_unheld_effects(expected);
    node->only_prints = !computes && expected.effects & EFFECT_PRINTS;
    node->only_looks_up = !computes && !node->builtin && behaviour_is_unknown(own);
}

static Node node_of(const GraphBuilder *builder, const Goal *goal)
{
    const GoalFacts *facts = &builder->goal_facts[goal->id];
    Node node = {
        .goal = goal, .behaviour = facts->behaviour, .builtin = true, .callee = facts->callee};
    find_calls(goal, &node);
    if (may_wake_goals(builder, goal))
        node.behaviour = behaviour_join(node.behaviour, behaviour_unknown());
    if (mutation_may_last(builder->analysis->program) && facts->before &&
        !varset_is_empty(mutation_targets(facts->before, variables_of(builder, goal))))
        node.behaviour.effects |= EFFECT_READS;
    if (builder->analysis->program->sets_pure_flags)
        node.behaviour.effects |= EFFECT_READS;
    if (builder->analysis->assume_total)
        node.behaviour.may_throw = node.behaviour.may_loop = false;
    node.barrier = goal->cuts || goal_changes_when_called(goal) || !facts->before ||
                   (node.behaviour.effects & (EFFECT_GLOBALS | EFFECT_MUTATES));
    node.publishable = !node.barrier && !behaviour_has_effects(node.behaviour);
    node.reads_before_write =
        is_reader(node.behaviour) && builder->writes_follow && builder->writes_follow[goal->id];
    node.reads_before_return = is_reader(facts->behaviour) && facts->behaviour.may_repeat &&
                               builder->return_follows[goal->id];
    if (behaviour_has_effects(node.behaviour))
        add_expectations(builder->analysis, &node, facts->behaviour);
    if (behaviour_is_unknown(facts->behaviour) && !may_wake_goals(builder, goal))
        node.effects_of_added_rules =
            EFFECT_UNKNOWN & ~effects_given_facts(builder->analysis, goal);
    return node;
}

static NodeFacts facts_of(const GraphBuilder *builder, Graph *graph, const Goal *goal)
{
    const GoalFacts *facts = &builder->goal_facts[goal->id];
    const Sharing *sharing = facts->before ? state_sharing(facts->before) : NULL;
    return (NodeFacts){
        .sharing = sharing ? arena_copy(graph->arena, sharing, sharing->value.size) : NULL,
        .layout = &builder->layout->goals[goal->id],
        .stored = facts->stored,
        .tested = facts->tested,
    };
}

/* Only a pure reader counts. One that has other effects too starts early only on andrun, which
 * runs it again if the database is written meanwhile. */
static bool reads_what_is_written(Behaviour reader, Behaviour writer)
{
    return is_reader(reader) && (writer.effects & EFFECT_WRITES);
}

/* The reader runs again for each answer of the earlier goal, and may then see another state. */
static bool reads_again_after_write(const Node *earlier, const Node *later)
{
    return earlier->behaviour.may_repeat && later->reads_before_write;
}

/* An unknown goal may change a term in place, as a library of mutable sets or tables does, so it
 * is no help that the term is ground. */
static bool may_change_in_place(const GraphBuilder *builder, const Goal *earlier, const Goal *later)
{
    const GoalFacts *facts = &builder->goal_facts[earlier->id];
    if (!behaviour_is_unknown(facts->behaviour) &&
        !behaviour_is_unknown(builder->goal_facts[later->id].behaviour))
        return false;
    const Sharing *sharing = state_sharing(facts->before);
    VarSet own = variables_of(builder, earlier);
    VarSet common = varset_common(varset_union(own, sharing_reach(sharing, own, (VarSet){0})),
                                  variables_of(builder, later));
    return !varset_meets(common, sharing->free) &&
           !varset_is_empty(mutation_targets(facts->before, common));
}

static void add_data_edge(const GraphBuilder *builder, Graph *graph, unsigned from, unsigned to)
{
    const Node *earlier = &graph->nodes[from], *later = &graph->nodes[to];
    const NodeFacts *facts = graph->details->facts;
    VarSet used = facts[to].layout->variables;
    Edge edge = {from, to, EDGE_DATA, .condition = condition_impossible};
    /* Under a pattern in which a goal never succeeds, nothing is known of those after it. */
    if (earlier->barrier || later->barrier || !builder->goal_facts[earlier->goal->id].succeeds) {
        edge.reason = REASON_BARRIER;
    } else if (reads_what_is_written(earlier->behaviour, later->behaviour) ||
               reads_what_is_written(later->behaviour, earlier->behaviour) ||
               behaviour_changes_text(earlier->behaviour, later->behaviour) ||
               reads_again_after_write(earlier, later) ||
               may_change_in_place(builder, earlier->goal, later->goal)) {
        edge.reason = REASON_STATE;
    } else if (varset_meets(facts[from].tested, used)) {
        edge.reason = REASON_TYPE;
        graph_blame(graph, &edge, varset_common(facts[from].tested, used));
    } else {
        VarSet reach =
            sharing_reach(facts[from].sharing, facts[from].layout->variables, (VarSet){0});
        if (!varset_meets(reach, used))
            return;
        edge.reason = REASON_SHARING;
        edge.condition = graph_independence(graph, from, from, to);
        graph_blame(graph, &edge, varset_common(reach, used));
    }
    graph_add_edge(graph, edge);
}

static Graph *build_graph(const GraphBuilder *builder, const Conjunction *conjunction)
{
    unsigned count = conjunction->goal_count;
    if (count > 0 && !builder->goal_facts[conjunction->goals[0]->id].before)
        return NULL;
    Graph *graph = graph_new(count);
    graph->conjunction = conjunction;
    graph->details->facts = ARENA_ARRAY(graph->arena, NodeFacts, count);
    for (unsigned i = 0; i < count; i++) {
        graph->nodes[i] = node_of(builder, conjunction->goals[i]);
        graph->details->facts[i] = facts_of(builder, graph, conjunction->goals[i]);
    }
    for (unsigned from = 0; from < count; from++) {
        bool keep_answer_order = builder->order_seen[conjunction->goals[from]->id];
        for (unsigned to = from + 1; to < count; to++) {
            add_data_edge(builder, graph, from, to);
            Edge edge = {from, to, .kind = EDGE_ORDER};
            if (graph_order_reason(graph->nodes[from].behaviour, graph->nodes[to].behaviour,
                                   keep_answer_order, &edge.reason))
                graph_add_edge(graph, edge);
        }
    }
    if (!conjunction->closed && !builder->analysis->program->coroutines)
        graph_relax_edges(graph);
    return graph;
}

static bool has_reader(const Analysis *analysis, const Clause *clause, const GoalFacts *goal_facts)
{
    for (unsigned i = 0; i < clause->goal_count; i++)
        if (is_reader(goal_facts[i].behaviour))
            return true;
    return mutation_may_last(analysis->program) || analysis->program->sets_pure_flags;
}

GPtrArray *graphs_of_clause(Analysis *analysis, const Clause *clause, const Variant *variant)
{
    GPtrArray *graphs = g_ptr_array_new_with_free_func((GDestroyNotify)graph_free);
    g_ptr_array_set_size(graphs, (int)clause->conjunction_count);
    g_autoptr(Arena) arena = arena_new();
    const GoalFacts *goal_facts = analysis_goal_facts(analysis, arena, clause, variant);
    if (!goal_facts)
        return graphs;
    GraphBuilder builder = {
        analysis, fixpoint_layout(analysis, clause), goal_facts,
        .order_seen = event_from_each_goal(analysis, LATER_SEES_ORDER, arena, clause, goal_facts)};
    if (has_reader(analysis, clause, goal_facts)) {
        builder.writes_follow =
            event_from_each_goal(analysis, LATER_WRITES, arena, clause, goal_facts);
        builder.return_follows =
            event_from_each_goal(analysis, LATER_RETURNS, arena, clause, goal_facts);
    }
    for (unsigned i = 0; i < clause->conjunction_count; i++)
        graphs->pdata[i] = build_graph(&builder, clause->conjunctions[i]);
    return graphs;
}
