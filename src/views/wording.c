#include "views/wording.h"

#include "syntax/writer.h"
#include "views/printable.h"
#include "views/sketch.h"

#include <math.h>

enum {
    TERM_DEPTH_SHOWN = 10,
    LARGEST_PLAIN_AMOUNT = 99999,
};

static char *finish(GString *text)
{
    char *result = printable(text->str, text->len);
    g_string_free(text, true);
    return result;
}

char *word_indicator(const Predicate *predicate)
{
    GString *text = g_string_new(NULL);
    write_quoted_atom(text, predicate->functor->name);
    g_string_append_printf(text, "/%u", predicate->functor->arity);
    return finish(text);
}

char *word_term(const Term *term, const Clause *clause)
{
    WriteOptions options = {clause->operators, .priority = 999, .quoted = true, .spacing = true,
                            .max_depth = TERM_DEPTH_SHOWN};
    GString *text = g_string_new(NULL);
    write_term(text, term, &options);
    return finish(text);
}

char *word_goal(const Goal *goal, const Clause *clause)
{
    if (!goal_is_unfolded(goal) || goal->kind == GOAL_META || goal->kind == GOAL_JOIN)
        return word_term(goal->term, clause);
    GString *text = g_string_new("( …");
    for (unsigned part = 1; part < goal->part_count; part++) {
        const char *connective = goal->kind != GOAL_PARALLEL ? ";" : goal->search ? "&*" : "&";
        if (part == 1 && (goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF))
            connective = goal->kind == GOAL_IF ? "->" : "*->";
        g_string_append_printf(text, " %s …", connective);
    }
    return finish(g_string_append(text, " )"));
}

char *word_pattern(const Predicate *predicate, const Pattern *pattern)
{
    GString *text = g_string_new(NULL);
    write_quoted_atom(text, predicate->functor->name);
    pattern_write(text, pattern, predicate->functor->arity);
    return finish(text);
}

static void add_to_list(GString *list, const char *item)
{
    g_string_append_printf(list, "%s%s", list->len ? ", " : "", item);
}

char *word_variables(const Edge *edge)
{
    GString *list = g_string_new(NULL);
    for (unsigned i = 0; i < edge->variable_count; i++) {
        const Variable *variable = edge->variables[i];
        g_autofree char *made_up =
            g_strdup_printf("_G%u", variable->index); /* as write_term has it */
        add_to_list(list, variable->name ? variable->name : made_up);
    }
    return finish(list);
}

char *word_cause(const Edge *edge)
{
    static const char *const causes[] = {
        [REASON_SHARING] = "",
        [REASON_TYPE] = "type checked",
        [REASON_STATE] = "database",
        [REASON_BARRIER] = "",
        [REASON_EFFECTS] = "effects",
        [REASON_TERMINATION] = "may loop or throw",
        [REASON_ANSWERS] = "answer order",
    };
    if (edge->kind == EDGE_NON_STRICT)
        return g_strdup("unless renamed");
    if (edge->kind == EDGE_ORDER || edge->condition.impossible)
        return g_strdup(causes[edge->reason]);
    GString *text = g_string_new("unless ");
    condition_write(text, edge->condition);
    return finish(text);
}

char *word_effects(Behaviour behaviour)
{
    GString *list = g_string_new(NULL);
    if (behaviour_is_unknown(behaviour)) {
        add_to_list(list, "unknown");
        behaviour.effects &= ~EFFECT_UNKNOWN;
    }
    for (unsigned effect = 1; effect <= EFFECT_LAST_NAMED; effect <<= 1)
        if (behaviour.effects & effect)
            add_to_list(list, effect_name(effect));
    return finish(list);
}

char *word_cost_function(const Cost *cost)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GString) sizes = g_string_new(NULL);
    cost_write(text, cost);
    cost_write_sizes(sizes, cost);
    if (sizes->len > 0)
        g_string_append_printf(text, ", where %s", sizes->str);
    return finish(text);
}

char *word_goal_facts(const Costs *costs, const Node *node)
{
    const Cost *cost = costs_of_goal(costs, node->goal);
    g_autofree char *amount = word_amount(node->cost);
    g_autofree char *effects = word_effects(node->behaviour);
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "cost %s", cost->class == COST_UNKNOWN ? "unknown" : amount);
    if (cost->class != COST_UNKNOWN && cost->class != COST_CONSTANT)
        add_to_list(text, cost_class_name(cost));
    g_string_append_printf(text, " · %s", behaviour_determinacy(node->behaviour));
    if (*effects)
        g_string_append_printf(text, " · %s",
                               g_str_equal(effects, "unknown") ? "any effect" : effects);
    return finish(text);
}

char *word_amount(double amount)
{
    if (amount <= LARGEST_PLAIN_AMOUNT)
        return g_strdup_printf("%.0f", amount);
    double exponent = floor(log10(amount));
    return g_strdup_printf("%.2ge%.0f%s", MIN(amount / pow(10, exponent), 9.9), exponent,
                           amount >= COST_LARGE ? "+" : "");
}

char *word_speedup(double speedup)
{
    return g_strdup_printf("%.1f×", speedup);
}

const char *word_keep(Arena *arena, char *text)
{
    const char *copy = arena_strndup(arena, text, strlen(text));
    g_free(text);
    return copy;
}
