/* Facts and graphs as text, for people and for tests. docs/analyses.md has the key. */
#include "analyses/fixpoint.h"
#include "analyses/graph_details.h"
#include "syntax/writer.h"

static const char *kinds_name(unsigned kinds)
{
    static const struct {
        unsigned kinds;
        const char *name;
    } names[] = {
        {KIND_INTEGER, "int"}, {KIND_FLOAT, "float"},          {KIND_NUMBER | KIND_OTHER, "num"},
        {KIND_NIL, "[]"},      {KIND_ATOM | KIND_NIL, "atom"}, {KIND_ATOMIC, "atomic"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if ((kinds & ~names[i].kinds) == 0)
            return names[i].name;
    return NULL;
}

static void write_indicator(GString *out, const Functor *functor)
{
    write_quoted_atom(out, functor->name);
    g_string_append_printf(out, "/%u", functor->arity);
}

static void write_argument(GString *out, const Pattern *pattern, unsigned argument)
{
    Type type = pattern_type(pattern, argument);
    Mode mode = pattern_mode(pattern, argument);
    const char *vague = mode == MODE_GROUND ? "ground" : "any";
    const Closure *closure = argument < MOST_ARGUMENTS
                                 ? closures_find(state_closures(pattern), formal_variable(argument))
                                 : NULL;
    if (closure)
        write_indicator(out, closure->functor);
    else if (kinds_name(type.kinds))
        g_string_append(out, kinds_name(type.kinds));
    else if (type_within(type, KIND_LIST))
        g_string_append_printf(out, "list(%s)",
                               kinds_name(type.elements) ? kinds_name(type.elements) : vague);
    else if (mode == MODE_ANY && type_within(type, KIND_BOUND))
        g_string_append(out, "nonvar");
    else
        g_string_append(out, mode == MODE_VAR ? "var" : vague);
}

void pattern_write(GString *out, const Pattern *pattern, unsigned arity)
{
    for (unsigned i = 0; i < arity; i++) {
        g_string_append(out, i == 0 ? "(" : ", ");
        write_argument(out, pattern, i);
    }
    if (arity > 0)
        g_string_append_c(out, ')');
}

static void write_sharing(GString *out, const Pattern *pattern, unsigned arity)
{
    const char *separator = " sharing";
    for (unsigned i = 0; arity <= MOST_ARGUMENTS && i < arity; i++) {
        for (unsigned j = i + 1; j < arity; j++) {
            if (pattern_may_share(pattern, i, j)) {
                g_string_append_printf(out, "%s %u-%u", separator, i + 1, j + 1);
                separator = "";
            }
        }
    }
}

static void write_behaviour(GString *out, Behaviour behaviour)
{
    g_string_append(out, behaviour_determinacy(behaviour));
    if (behaviour.may_throw)
        g_string_append(out, ", throws");
    if (behaviour.may_loop)
        g_string_append(out, ", loops");
    if (behaviour_is_unknown(behaviour)) {
        g_string_append(out, ", unknown");
        behaviour.effects &= ~EFFECT_UNKNOWN;
    }
    for (unsigned effect = 1; effect <= EFFECT_LAST_NAMED; effect <<= 1)
        if (behaviour.effects & effect)
            g_string_append_printf(out, ", %s", effect_name(effect));
}

static void write_variant(GString *out, const Variant *variant)
{
    unsigned arity = variant->predicate->functor->arity;
    g_string_append(out, "  call");
    pattern_write(out, variant->call, arity);
    write_sharing(out, variant->call, arity);
    g_string_append(out, variant->success ? " => exit" : " => no exit");
    if (variant->success) {
        pattern_write(out, variant->success, arity);
        write_sharing(out, variant->success, arity);
        Positions stored = state_sharing(variant->success)->stored &
                           varset_formals(state_sharing(variant->call)->nonground);
        for (unsigned i = 0; i < MOST_ARGUMENTS; i++)
            if (stored & position(i))
                g_string_append_printf(out, " stores %u", i + 1);
    }
    g_string_append(out, ": ");
    write_behaviour(out, variant->behaviour);
    g_string_append_c(out, '\n');
}

/* Those that differ only in what is not shown are written once. */
static void write_variants(GString *out, const GPtrArray *variants)
{
    g_autoptr(GHashTable) lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < variants->len; i++) {
        size_t start = out->len;
        write_variant(out, g_ptr_array_index(variants, i));
        if (!g_hash_table_add(lines, g_strdup(out->str + start)))
            g_string_truncate(out, start);
    }
}

void analysis_dump_facts(const Analysis *analysis, GString *out)
{
    const GPtrArray *predicates = analysis_program(analysis)->predicates;
    for (unsigned i = 0; i < predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(predicates, i);
        const GPtrArray *variants = analysis_variants(analysis, predicate);
        if (predicate->library)
            continue;
        write_indicator(out, predicate->functor);
        if (predicate->frozen)
            g_string_append_printf(out, " (not rewritten: %s)", predicate->frozen);
        g_string_append(out, variants->len ? "\n" : " is not reached\n");
        write_variants(out, variants);
    }
}

static void write_variable(GString *out, const Variable *variable)
{
    if (variable->name)
        g_string_append(out, variable->name);
    else
        g_string_append_printf(out, "_G%u", variable->index);
}

void condition_write(GString *out, Condition condition)
{
    static const char *const names[] = {
        [TEST_GROUND] = "ground", [TEST_INDEP] = "indep", [TEST_VAR] = "var"};
    if (condition.impossible || condition.test_count == 0) {
        g_string_append(out, condition.impossible ? "false" : "true");
        return;
    }
    for (unsigned i = 0; i < condition.test_count; i++) {
        const Test *test = &condition.tests[i];
        g_string_append_printf(out, "%s%s(", i == 0 ? "" : ", ", names[test->kind]);
        write_variable(out, test->left);
        if (test->kind == TEST_INDEP) {
            g_string_append(out, ", ");
            write_variable(out, test->right);
        }
        g_string_append_c(out, ')');
    }
}

static void write_node(GString *out, const Graph *graph, unsigned index)
{
    const Node *node = &graph->nodes[index];
    WriteOptions options = {graph->conjunction->clause->operators, .priority = 999, .quoted = true,
                            .spacing = true, .max_depth = 8};
    g_string_append_printf(out, "  %u. ", index + 1);
    write_term(out, node->goal->term, &options);
    g_string_append(out, "  % ");
    if (graph->details->facts[index].sharing)
        write_behaviour(out, node->behaviour);
    else
        g_string_append(out, "not reached");
    g_string_append(out, node->barrier ? ", barrier\n" : "\n");
}

static void write_data_edge(GString *out, const Edge *edge)
{
    g_string_append_printf(out, "  %u -> %u %s", edge->from + 1, edge->to + 1,
                           edge->kind == EDGE_NON_STRICT ? "non-strict"
                                                         : edge_reason_name(edge->reason));
    for (unsigned i = 0; i < edge->variable_count; i++) {
        g_string_append_c(out, ' ');
        write_variable(out, edge->variables[i]);
    }
    if (!edge->condition.impossible) {
        g_string_append(out, " unless ");
        condition_write(out, edge->condition);
    }
    g_string_append_c(out, '\n');
}

/* What goes without saying is left out: a barrier's edges, and order that a data edge keeps. */
static void write_edges(GString *out, const Graph *graph, unsigned from, unsigned to)
{
    const Edge *data = graph_data_edge(graph, from, to), *order = graph_order_edge(graph, from, to);
    if (graph->nodes[from].barrier || graph->nodes[to].barrier)
        return;
    if (data)
        write_data_edge(out, data);
    if (order && !(data && data->kind == EDGE_DATA && data->condition.impossible))
        g_string_append_printf(out, "  %u .. %u %s\n", from + 1, to + 1,
                               edge_reason_name(order->reason));
}

static void write_graph(GString *out, const Graph *graph, const Source *source)
{
    const Conjunction *conjunction = graph->conjunction;
    write_indicator(out, conjunction->clause->predicate->functor);
    g_string_append_printf(out, ", clause %u", conjunction->clause->number + 1);
    if (conjunction->parent)
        g_string_append_printf(out, ", within line %u",
                               source_position(source, conjunction->term->span.start).line);
    g_string_append_c(out, '\n');
    for (unsigned i = 0; i < graph->node_count; i++)
        write_node(out, graph, i);
    for (unsigned from = 0; from < graph->node_count; from++)
        for (unsigned to = from + 1; to < graph->node_count; to++)
            write_edges(out, graph, from, to);
}

void analysis_dump_graphs(Analysis *analysis, GString *out)
{
    const Program *program = analysis_program(analysis);
    for (unsigned i = 0; i < program->clauses->len; i++) {
        g_autoptr(GPtrArray) graphs = graphs_of_clause(analysis, program->clauses->pdata[i], NULL);
        for (unsigned j = 0; j < graphs->len; j++) {
            const Graph *graph = g_ptr_array_index(graphs, j);
            if (graph && graph->node_count > 1)
                write_graph(out, graph, program->source);
        }
    }
}
