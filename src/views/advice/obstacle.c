/* Each pair of costly goals is put through the same questions, from the obstacle that is hardest to
 * remove to the easiest: data flow, a cut, effects, possible sharing, and order. */
#include "views/advice/obstacle.h"

#include "program/builtins.h"
#include "transform/early.h"
#include "transform/loops/versions.h"
#include "views/advice/phrases.h"
#include "views/advice/remedies.h"
#include "views/printable.h"
#include "views/searches.h"

enum {
    MOST_PAIRS = 24 /* of one clause: each may cost several schedules */
};

typedef struct Inquiry {
    GoalPair pair;
    const Clause *clause;
    char *earlier; /* the two goals, quoted */
    char *later;
    Obstacle *obstacle;
} Inquiry;

/* Fills the obstacle in, if it is of the kind that the question is about. */
typedef bool Question(const Inquiry *inquiry);

G_GNUC_PRINTF(3, 4)
static bool explain(Obstacle *obstacle, ObstacleKind kind, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    obstacle->kind = kind;
    obstacle->reason = g_strdup_vprintf(format, values);
    va_end(values);
    return true;
}

static bool may_share(const Edge *edge)
{
    return edge->kind == EDGE_DATA &&
           (edge->reason == REASON_SHARING || edge->reason == REASON_TYPE);
}

static bool surely_shares(const Edge *edge)
{
    return may_share(edge) && edge->reason == REASON_SHARING && edge->condition.impossible;
}

/* The last edge of a path of such edges from the earlier goal to the later; or NULL. */
static const Edge *find_path(GoalPair pair, bool (*follow)(const Edge *))
{
    g_autofree const Edge **arrivals = g_new0(const Edge *, pair.later + 1);
    for (unsigned to = pair.earlier + 1; to <= pair.later; to++) {
        for (unsigned from = pair.earlier; from < to && !arrivals[to]; from++) {
            const Edge *edge = graph_data_edge(pair.graph, from, to);
            if (edge && follow(edge) && (from == pair.earlier || arrivals[from]))
                arrivals[to] = edge;
        }
    }
    return arrivals[pair.later];
}

static char *name_variables(const Edge *edge, const Clause *clause)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < edge->variable_count; i++) {
        char *name = phrase_variable(edge->variables[i], clause);
        if (g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_free(name);
        else
            g_ptr_array_add(names, name);
    }
    return names->len ? phrase_list(names) : g_strdup("a result");
}

static bool ask_data_flow(const Inquiry *inquiry)
{
    const Edge *edge = find_path(inquiry->pair, surely_shares);
    if (!edge)
        return false;
    g_autofree char *variables = name_variables(edge, inquiry->clause);
    inquiry->obstacle->remedy = remedy_for_data_flow(inquiry->pair);
    return explain(inquiry->obstacle, OBSTACLE_DATA_FLOW, "%s must wait for %s because of %s",
                   inquiry->later, inquiry->earlier, variables);
}

static bool ask_cut(const Inquiry *inquiry)
{
    GoalPair pair = inquiry->pair;
    for (unsigned node = pair.earlier; node <= pair.later; node++) {
        const Goal *goal = pair.graph->nodes[node].goal;
        if (!goal->cuts)
            continue;
        inquiry->obstacle->culprit = goal;
        inquiry->obstacle->remedy = remedy_for_cut(pair, node);
        return explain(inquiry->obstacle, OBSTACLE_CUT, "a cut separates %s from %s",
                       inquiry->earlier, inquiry->later);
    }
    return false;
}

/* The goal whose effects keep the later one from starting early; or NULL. */
static const Node *find_effectful(GoalPair pair)
{
    const Node *nodes = pair.graph->nodes;
    const Node *later = &nodes[pair.later];
    if (behaviour_has_effects(later->behaviour) && !later->publishable)
        return later;
    for (unsigned node = pair.earlier; node < pair.later; node++) {
        const Edge *edge = graph_data_edge(pair.graph, node, pair.later);
        bool shares_state = edge && edge->reason == REASON_STATE;
        if (behaviour_has_unheld_effects(nodes[node].behaviour) &&
            (nodes[node].barrier || shares_state))
            return &nodes[node];
        if (shares_state && behaviour_has_unheld_effects(later->behaviour))
            return later;
    }
    return NULL;
}

/* Output holds a goal back only where it is the goal's main work, or comes from a loop's last call.
 */
static bool explain_printing(const Inquiry *inquiry, const Node *node, Origin printing)
{
    g_autofree char *goal = phrase_term(node->goal->term, inquiry->clause);
    g_autofree char *cause = origin_describe(printing, inquiry->clause);
    if (node->only_prints)
        return explain(inquiry->obstacle, OBSTACLE_EFFECT,
                       "%s does little but print, with %s, so it is not worth publishing", goal,
                       cause);
    return explain(inquiry->obstacle, OBSTACLE_EFFECT,
                   "%s prints, with %s, and has to run in its turn here", goal, cause);
}

static bool ask_effects(const Inquiry *inquiry)
{
    GoalPair pair = inquiry->pair;
    const Node *node = find_effectful(pair);
    if (!node)
        return false;
    Obstacle *obstacle = inquiry->obstacle;
    const Analysis *analysis = pair.plan->analysis;
    g_autoptr(EffectTrace) own = effect_trace_new(analysis, inquiry->clause, &node->goal, 1);
    Origin origin = own->effect.goal ? own->effect : own->unknown;
    obstacle->culprit = node->goal;
    if (node == obstacle->later && node->only_looks_up && !own->effect.goal)
        return explain(obstacle, OBSTACLE_LIGHT, "%s is expected only to look facts up",
                       inquiry->later);
    if (own->printing.goal && !behaviour_has_unheld_effects(node->behaviour))
        return explain_printing(inquiry, node, own->printing);
    g_autofree char *cause = origin.goal ? origin_describe(origin, inquiry->clause)
                                         : g_strdup("a goal that a binding may wake");
    if (!own->effect.goal)
        return explain(obstacle, OBSTACLE_UNKNOWN,
                       "%s and %s are held apart by %s, which could do anything", inquiry->earlier,
                       inquiry->later, cause);

    const Goal *const *goals = (const Goal *const *)pair.graph->conjunction->goals + pair.earlier;
    g_autoptr(EffectTrace) all =
        effect_trace_new(analysis, inquiry->clause, goals, pair.later - pair.earlier + 1);
    obstacle->remedy = remedy_for_effect(pair, all);
    return explain(obstacle, OBSTACLE_EFFECT, "%s and %s are held apart by the effect of %s",
                   inquiry->earlier, inquiry->later, cause);
}

static bool ask_rereading(const Inquiry *inquiry)
{
    const Node *later = inquiry->obstacle->later;
    return early_may_reread(later, inquiry->pair.plan->options.target) &&
           explain(inquiry->obstacle, OBSTACLE_EFFECT,
                   "%s would be run again for its later answers, and %s may have changed what it "
                   "reads by then",
                   inquiry->later, later->reads_before_write ? "the program" : "a caller");
}

static bool ask_sharing(const Inquiry *inquiry)
{
    const Edge *edge = find_path(inquiry->pair, may_share);
    if (!edge)
        return false;
    g_autofree char *variables = name_variables(edge, inquiry->clause);
    inquiry->obstacle->remedy = remedy_for_sharing(inquiry->pair);
    return explain(inquiry->obstacle, OBSTACLE_SHARING,
                   "%s and %s may share an unbound variable through %s", inquiry->earlier,
                   inquiry->later, variables);
}

static bool ask_order(const Inquiry *inquiry)
{
    inquiry->obstacle->remedy = remedy_by_assumption(inquiry->pair);
    return inquiry->obstacle->remedy &&
           explain(inquiry->obstacle, OBSTACLE_ORDER,
                   "%s and %s are independent, but goals must change order for them to overlap",
                   inquiry->earlier, inquiry->later);
}

static bool ask_schedule(const Inquiry *inquiry)
{
    inquiry->obstacle->remedy = remedy_by_algorithm(inquiry->pair);
    return explain(inquiry->obstacle, OBSTACLE_SCHEDULE,
                   "%s finds no way to overlap %s and %s that pays",
                   inquiry->pair.plan->options.annotator->name, inquiry->earlier, inquiry->later);
}

static Obstacle *obstacle_between(GoalPair pair)
{
    static Question *const questions[] = {ask_data_flow, ask_cut,   ask_effects, ask_rereading,
                                          ask_sharing,   ask_order, ask_schedule};
    const Clause *clause = pair.graph->conjunction->clause;
    Obstacle *obstacle = g_new0(Obstacle, 1);
    obstacle->earlier = &pair.graph->nodes[pair.earlier];
    obstacle->later = &pair.graph->nodes[pair.later];
    obstacle->culprit = obstacle->later->goal;
    g_autofree char *earlier = phrase_term(obstacle->earlier->goal->term, clause);
    g_autofree char *later = phrase_term(obstacle->later->goal->term, clause);
    Inquiry inquiry = {pair, clause, earlier, later, obstacle};
    for (Question *const *ask = questions; !(*ask)(&inquiry);)
        ask++;
    return obstacle;
}

static void add_costly_pairs(const Plan *plan, const Graph *graph, GArray *pairs)
{
    for (unsigned later = 1; later < graph->node_count; later++) {
        if (!node_is_heavy(&graph->nodes[later], &plan->options))
            continue;
        for (unsigned earlier = later; earlier-- > 0 && pairs->len < MOST_PAIRS;) {
            GoalPair pair = {plan, graph, earlier, later};
            if (node_is_heavy(&graph->nodes[earlier], &plan->options))
                g_array_append_val(pairs, pair);
        }
    }
}

/* NULL if no two goals are costly. */
static Obstacle *obstacle_among_goals(const Plan *plan, const ClausePlan *clause)
{
    g_autoptr(GArray) pairs = g_array_new(false, false, sizeof(GoalPair));
    for (unsigned id = 0; id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        if (graph && !graph->conjunction->generated)
            add_costly_pairs(plan, graph, pairs);
    }
    g_autoptr(Obstacle) first = NULL;
    for (unsigned i = 0; i < pairs->len; i++) {
        g_autoptr(Obstacle) obstacle = obstacle_between(g_array_index(pairs, GoalPair, i));
        if (obstacle->remedy)
            return g_steal_pointer(&obstacle);
        if (!first)
            first = g_steal_pointer(&obstacle);
    }
    return g_steal_pointer(&first);
}

/* The outermost; or NULL. */
static const Node *find_costly_goal(const Plan *plan, const ClausePlan *clause)
{
    for (unsigned id = 0; id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        for (unsigned i = 0; graph && i < graph->node_count; i++) {
            const Node *node = &graph->nodes[i];
            if ((node->goal->kind == GOAL_CALL || node->goal->kind == GOAL_META) &&
                node_is_heavy(node, &plan->options))
                return node;
        }
    }
    return NULL;
}

static bool tries_alternatives(const Goal *goal)
{
    Rule rule = goal->kind == GOAL_META ? goal->builtin->rule : RULE_SIGNATURE;
    return rule == RULE_FINDALL || rule == RULE_FORALL || rule == RULE_AGGREGATE ||
           rule == RULE_BAGOF;
}

/* Says where the work is, and what keeps it in one piece if that is plain. */
static bool explain_light(Obstacle *obstacle, const Plan *plan, const ClausePlan *planned)
{
    const Node *node = find_costly_goal(plan, planned);
    if (!node)
        return explain(obstacle, OBSTACLE_LIGHT,
                       "it does not have two costly goals in a conjunction");
    const Goal *goal = node->goal;
    g_autofree char *name = phrase_term(goal->term, planned->clause);
    if (tries_alternatives(goal) && !plan->options.no_searches)
        return explain(obstacle, OBSTACLE_LIGHT,
                       "%s has no generator with work after it, unless in what it calls", name);
    if (tries_alternatives(goal))
        return explain(obstacle, OBSTACLE_LIGHT, "the alternatives of %s are tried in order", name);
    g_autoptr(EffectTrace) trace = effect_trace_new(plan->analysis, planned->clause, &goal, 1);
    Origin origin = trace->unknown.goal ? trace->unknown : trace->effect;
    if (node->only_prints && !origin.goal)
        return explain(obstacle, OBSTACLE_LIGHT, "%s does little but print", name);
    if (!goal->builtin || goal->builtin->signature[0] != 'G' || !origin.goal)
        return explain(obstacle, OBSTACLE_LIGHT, "%s has no costly goal beside it", name);
    g_autofree char *cause = origin_describe(origin, planned->clause);
    return explain(obstacle, OBSTACLE_LIGHT, "%s has no costly goal beside it, and calls %s, %s",
                   name, cause, trace->unknown.goal ? "which could do anything" : "an effect");
}

static void explain_clause(Obstacle *obstacle, const Plan *plan, const ClausePlan *planned)
{
    const Clause *clause = planned->clause;
    if (clause->annotated)
        explain(obstacle, OBSTACLE_ANNOTATED, "it is annotated already, and is left as written");
    else if (clause->predicate->frozen)
        explain(obstacle, OBSTACLE_FROZEN, "its predicate may not be rewritten: %s",
                clause->predicate->frozen);
    else if (analysis_variants(plan->analysis, clause->predicate)->len == 0)
        explain(obstacle, OBSTACLE_UNREACHED, "no entry reaches its predicate");
    else if (!g_ptr_array_index(planned->graphs, 0))
        explain(obstacle, OBSTACLE_UNREACHED, "no call matches it, or it is too large to analyse");
    else
        explain_light(obstacle, plan, planned);
}

/* NULL unless the clause's predicate is a parallel loop. */
static Obstacle *obstacle_of_loop(const Plan *plan, const Clause *clause)
{
    const Loop *loop = loop_of_predicate(plan->loops, clause->predicate);
    if (!loop || !plan_loop_version(plan, loop))
        return NULL;
    g_autoptr(GString) text = g_string_new("one iteration's goals stay in order, but ");
    loop_describe(text, loop);
    Obstacle *obstacle = g_new0(Obstacle, 1);
    *obstacle = (Obstacle){OBSTACLE_LOOP, .reason = printable(text->str, text->len)};
    return obstacle;
}

/* NULL unless some version of the clause had forks that were dropped as needless. */
static Obstacle *obstacle_of_saturation(const Plan *plan, const ClausePlan *planned)
{
    const GPtrArray *specials = plan_of_predicate(plan, planned->clause->predicate)->specials;
    bool saturated = planned->saturated;
    for (unsigned i = 0; i < specials->len; i++) {
        const Version *version = g_ptr_array_index(specials, i);
        const ClausePlan *copy = version->clauses[planned->clause->number];
        saturated |= copy && copy->saturated;
    }
    if (!saturated)
        return NULL;
    Obstacle *obstacle = g_new0(Obstacle, 1);
    explain(obstacle, OBSTACLE_SCHEDULE,
            "its goals could overlap, but each keeps the workers busy by itself");
    return obstacle;
}

/* NULL unless the clause has a search that is not shared. */
static Obstacle *obstacle_of_search(const Plan *plan, const ClausePlan *planned)
{
    const Search *search = main_refused_search(planned);
    if (!search)
        return NULL;
    Obstacle *obstacle = g_new0(Obstacle, 1);
    obstacle->kind = search->obstacle                  ? OBSTACLE_EFFECT
                     : search->refusal == SEARCH_LIGHT ? OBSTACLE_LIGHT
                                                       : OBSTACLE_SCHEDULE;
    obstacle->reason = search_explain_refusal(plan, search);
    return obstacle;
}

Obstacle *obstacle_find(const Plan *plan, const ClausePlan *planned)
{
    if (planned->rewritten || plan_parallel_copy(plan, planned->clause) ||
        version_sharing_search(plan, planned->clause) ||
        clause_is_shared_alternative(plan, planned->clause))
        return NULL;
    bool has_choice = !planned->clause->annotated && !planned->clause->predicate->frozen;
    Obstacle *obstacle = obstacle_of_loop(plan, planned->clause);
    if (!obstacle)
        obstacle = obstacle_of_saturation(plan, planned);
    if (!obstacle && has_choice)
        obstacle = obstacle_among_goals(plan, planned);
    if (!obstacle && has_choice)
        obstacle = obstacle_of_search(plan, planned);
    if (!obstacle) {
        obstacle = g_new0(Obstacle, 1);
        explain_clause(obstacle, plan, planned);
    }
    return obstacle;
}

void obstacle_free(Obstacle *obstacle)
{
    if (!obstacle)
        return;
    g_free(obstacle->reason);
    g_free(obstacle->remedy);
    g_free(obstacle);
}

const char *obstacle_kind_name(ObstacleKind kind)
{
    static const char *const names[] = {
        [OBSTACLE_ANNOTATED] = "annotated",
        [OBSTACLE_FROZEN] = "frozen",
        [OBSTACLE_UNREACHED] = "unreached",
        [OBSTACLE_LIGHT] = "light",
        [OBSTACLE_DATA_FLOW] = "data-flow",
        [OBSTACLE_SHARING] = "sharing",
        [OBSTACLE_CUT] = "cut",
        [OBSTACLE_EFFECT] = "effect",
        [OBSTACLE_UNKNOWN] = "unknown",
        [OBSTACLE_ORDER] = "order",
        [OBSTACLE_SCHEDULE] = "schedule",
        [OBSTACLE_LOOP] = "loop",
    };
    return names[kind];
}
