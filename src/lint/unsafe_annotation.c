/* The rule "unsafe-annotation". It is an error where the program itself shows the fault, and a
 * warning where independence only lacks a proof. What unseen callers might do is no evidence: a
 * clause is judged by its calls with known modes, if it has any. */
#include "lint/rules.h"

#include "lint/written.h"
#include "views/advice/effects.h"
#include "views/advice/phrases.h"

/* The clause under one pattern of calls. */
typedef struct Case {
    GPtrArray *graphs;
    bool modes_known; /* each argument is ground or unbound */
    bool all_seen;    /* it calls nothing unknown, which would seem to alias all that it touches */
} Case;

static void case_clear(void *data)
{
    g_ptr_array_unref(((Case *)data)->graphs);
}

static GArray *cases_of(const Subject *subject)
{
    const Predicate *predicate = subject->clause->predicate;
    const GPtrArray *variants = analysis_variants(subject->plan->analysis, predicate);
    GArray *cases = g_array_new(false, false, sizeof(Case));
    g_array_set_clear_func(cases, case_clear);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        Case one = {graphs_of_clause(subject->plan->analysis, subject->clause, variant), true,
                    (variant->behaviour.effects & EFFECT_UNKNOWN) != EFFECT_UNKNOWN};
        for (unsigned argument = 0; argument < predicate->functor->arity; argument++)
            one.modes_known &= pattern_mode(variant->call, argument) != MODE_ANY;
        g_array_append_val(cases, one);
    }
    return cases;
}

/* The least certainty that is worth a finding in this case. */
static Certainty threshold(const Subject *subject, const GArray *cases, const Case *one)
{
    if (subject->machine_written)
        return INTERFERENCE_SURE;
    if (one->modes_known)
        return one->all_seen ? INTERFERENCE_BY_ALIAS : INTERFERENCE_BY_NAME;
    for (unsigned i = 0; i < cases->len; i++)
        if (g_array_index(cases, Case, i).modes_known)
            return INTERFERENCE_SURE;
    return INTERFERENCE_BY_NAME;
}

static Interference worst_interference(const Subject *subject, const GArray *cases,
                                       const Overlap *overlap)
{
    Interference worst = {INTERFERENCE_NONE, NULL, NULL};
    for (unsigned i = 0; i < cases->len; i++) {
        const Case *one = &g_array_index(cases, Case, i);
        Interference found =
            interference_between(one->graphs, overlap->point, overlap->beside, overlap->published);
        if (found.certainty > worst.certainty && found.certainty >= threshold(subject, cases, one))
            worst = found;
    }
    return worst;
}

/* Reports the published goal, in a message that begins with the two goals. */
static Finding *report_overlap(const Subject *subject, const Overlap *overlap, const char *fault)
{
    const Term *published = range_term(overlap->published), *beside = range_term(overlap->beside);
    bool in_order = beside->span.start <= published->span.start;
    g_autofree char *first = phrase_term(in_order ? beside : published, subject->clause);
    g_autofree char *second = phrase_term(in_order ? published : beside, subject->clause);
    return report_goals(subject, LINT_UNSAFE_ANNOTATION, published, beside, "%s and %s %s", first,
                        second, fault);
}

static bool check_independence(const Subject *subject, const GArray *cases, const Overlap *overlap)
{
    Interference found = worst_interference(subject, cases, overlap);
    if (found.certainty == INTERFERENCE_NONE)
        return false;
    g_autofree char *one = phrase_variable(found.one, subject->clause);
    g_autofree char *other = phrase_variable(found.other, subject->clause);
    g_autofree char *fault = NULL;
    char *advice = NULL;
    if (found.certainty == INTERFERENCE_BY_NAME) {
        fault = g_strdup_printf("may not be independent: %s is not known to be ground", one);
        advice = g_strdup_printf("test ground(%s) first, or declare how the clause is called", one);
    } else if (found.certainty == INTERFERENCE_BY_ALIAS) {
        fault = g_strdup_printf("may not be independent: %s and %s may share", one, other);
        advice = g_strdup_printf("test indep(%s, %s) first", one, other);
    } else {
        fault = found.one == found.other
                    ? g_strdup_printf("are not independent: they share %s, which is unbound", one)
                    : g_strdup_printf("are not independent: %s and %s share an unbound variable",
                                      one, other);
        advice = g_strdup("run them in sequence, or give one a variable of its own and unify the "
                          "two afterwards");
    }
    Finding *finding = report_overlap(subject, overlap, fault);
    finding->advice = advice;
    if (found.certainty != INTERFERENCE_SURE)
        finding->severity = SEVERITY_WARNING;
    return true;
}

/* For andrun, annotate publishes a goal that only might have an effect which cannot be held. */
static bool is_published_knowingly(const Subject *subject, const Node *node)
{
    return subject->machine_written && behaviour_has_unheld_effects(node->behaviour) &&
           !node->expects_effect;
}

/* Of the goals that the analysis finds to have such effects. */
static EffectTrace *trace_range(const Subject *subject, GoalRange range, unsigned effects)
{
    const Graph *graph = g_ptr_array_index(subject->planned->graphs, range.conjunction->id);
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    for (unsigned node = range.start; graph && node < range.end; node++)
        if (graph->nodes[node].behaviour.effects & effects &&
            !is_published_knowingly(subject, &graph->nodes[node]))
            g_ptr_array_add(goals, (void *)graph->nodes[node].goal);
    return effect_trace_new(subject->plan->analysis, subject->clause,
                            (const Goal *const *)goals->pdata, goals->len);
}

static bool check_database(const Subject *subject, const Overlap *overlap)
{
    g_autoptr(EffectTrace) reader = trace_range(subject, overlap->published, EFFECT_READS);
    g_autoptr(EffectTrace) writer = trace_range(subject, overlap->beside, EFFECT_WRITES);
    const Functor *changed = effect_trace_conflict(reader, writer);
    if (!changed)
        return false;
    g_autofree char *name = phrase_indicator(changed);
    g_autofree char *fault =
        g_strdup_printf("are not independent: one changes %s while the other reads it", name);
    report_overlap(subject, overlap, fault)->advice = g_strdup("run them in sequence");
    return true;
}

/* The first side of an & runs where it stands, so it alone may do more than print. */
static bool check_effects(const Subject *subject, const Goal *annotation)
{
    Conjunction *const *operands;
    unsigned count = written_operands(subject->clause, annotation, &operands);
    for (unsigned i = annotation->kind == GOAL_PARALLEL; i < count; i++) {
        g_autoptr(EffectTrace) trace =
            trace_range(subject, range_of(operands[i]), ~(unsigned)(EFFECT_READS | EFFECT_PRINTS));
        if (!trace->effect.goal)
            continue;
        g_autofree char *goal = phrase_term(operands[i]->term, subject->clause);
        g_autofree char *effect = origin_describe(trace->effect, subject->clause);
        report_goals(subject, LINT_UNSAFE_ANNOTATION, operands[i]->term, NULL,
                     "%s is published, but has the effect of %s", goal, effect)
            ->advice = g_strdup("move the effect out of the goal, to after its join");
        return true;
    }
    return false;
}

/* Of one goal. The plan has no graphs for a clause that holds nothing else. */
static unsigned effects_of(const Subject *subject, const Goal *goal)
{
    g_autoptr(GPtrArray) graphs = graphs_of_clause(subject->plan->analysis, subject->clause, NULL);
    for (unsigned id = 0; id < graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(graphs, id);
        for (unsigned i = 0; graph && i < graph->node_count; i++)
            if (graph->nodes[i].goal == goal)
                return graph->nodes[i].behaviour.effects;
    }
    return 0;
}

/* &* and the par_ forms need no independence, and andrun undoes what they start too early. Only
 * SWI-Prolog lets an effect through, of the generator or of the work. */
static void check_search(const Subject *subject, const Goal *search)
{
    if (!subject->plan->options.target->forks_in_threads ||
        !(effects_of(subject, search) & ~(unsigned)(EFFECT_READS | EFFECT_PRINTS)))
        return;
    g_autoptr(EffectTrace) trace =
        effect_trace_new(subject->plan->analysis, subject->clause, &search, 1);
    if (!trace->effect.goal)
        return;
    g_autofree char *goal = phrase_term(search->term, subject->clause);
    g_autofree char *effect = origin_describe(trace->effect, subject->clause);
    report_goals(subject, LINT_UNSAFE_ANNOTATION, search->term, NULL,
                 "%s starts goals early, but has the effect of %s", goal, effect)
        ->advice = g_strdup("move the effect out of the goal, to after it");
}

static void report_handle(const Subject *subject, const HandleFault *fault)
{
    static const struct {
        const char *fault;
        const char *advice;
    } texts[] = {
        [HANDLE_NEVER_JOINED] = {"is never joined, so its goal has no result",
                                 "join it before the results are needed"},
        [HANDLE_NOT_ALWAYS_JOINED] = {"is not joined on every path",
                                      "join it in each branch, or after them"},
        [HANDLE_JOINED_TWICE] = {"is joined twice", "remove this join"},
        [HANDLE_NEVER_FORKED] = {"is joined, but nothing was published with it",
                                 "check its name, and that its fork comes first"},
    };
    g_autofree char *handle = phrase_term(fault->handle, subject->clause);
    report_goals(subject, LINT_UNSAFE_ANNOTATION, fault->goal->term, NULL, "the handle %s %s",
                 handle, texts[fault->kind].fault)
        ->advice = g_strdup(texts[fault->kind].advice);
}

/* An annotation gets one finding at most: mending it often mends the rest. */
static void check_annotation(const Subject *subject, const GArray *cases,
                             const WrittenForks *written, const Goal *annotation)
{
    if (check_effects(subject, annotation))
        return;
    for (unsigned i = 0; i < written->overlaps->len; i++) {
        const Overlap *overlap = &g_array_index(written->overlaps, Overlap, i);
        if (overlap->annotation == annotation &&
            (check_independence(subject, cases, overlap) || check_database(subject, overlap)))
            return;
    }
}

void check_unsafe_annotation(const Subject *subject)
{
    const Clause *clause = subject->clause;
    if (!clause->annotated)
        return;
    g_autoptr(WrittenForks) written = written_new(clause, subject->vocabulary);
    for (unsigned i = 0; i < written->faults->len; i++)
        report_handle(subject, &g_array_index(written->faults, HandleFault, i));
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (clause->goals[id]->search)
            check_search(subject, clause->goals[id]);
    if (!subject_is_analysed(subject))
        return;
    g_autoptr(GArray) cases = cases_of(subject);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if ((goal->kind == GOAL_PARALLEL && !goal->search) || goal->kind == GOAL_FORK)
            check_annotation(subject, cases, written, goal);
    }
}
