/* The rule "fine-grain". An annotation gains no more than the lesser of the work that it publishes
 * and the work that goes on beside it, so both must reach the grain. A search or a par_ form
 * gathers its own work into large enough pieces, and is never too fine. */
#include "lint/rules.h"

#include "lint/written.h"
#include "views/advice/phrases.h"

/* The author may know of sizes that the text does not show. So a goal is light only if it is so
 * whatever it is given, and nothing is said of goals that are never reached. */
static Weight weigh_range(const Subject *subject, GoalRange range)
{
    Weight weight = g_ptr_array_index(subject->planned->graphs, range.conjunction->id) ? 0 : 1;
    for (unsigned i = range.start; i < range.end; i++) {
        const Cost *cost = costs_of_goal(subject->plan->costs, range.conjunction->goals[i]);
        weight += cost->class == COST_CONSTANT ? cost->estimate / subject->plan->options.grain : 1;
    }
    return weight;
}

static void report_light(const Subject *subject, const Term *goal, const char *fault)
{
    g_autofree char *name = phrase_term(goal, subject->clause);
    report_goals(subject, LINT_FINE_GRAIN, goal, NULL, "%s %s", name, fault)->advice =
        g_strdup("run it in sequence: handing a goal to another worker takes longer");
}

static void check_annotation(const Subject *subject, const WrittenForks *written,
                             const Goal *annotation)
{
    Conjunction *const *operands;
    unsigned count = written_operands(subject->clause, annotation, &operands);
    for (unsigned i = 0; i < count; i++) {
        if (weigh_range(subject, range_of(operands[i])) < 1) {
            report_light(subject, operands[i]->term, "is too little work to run in parallel");
            return;
        }
    }
    if (annotation->kind != GOAL_FORK || count == 0)
        return;
    Weight beside = 0;
    for (unsigned i = 0; i < written->overlaps->len; i++) {
        const Overlap *overlap = &g_array_index(written->overlaps, Overlap, i);
        if (overlap->annotation == annotation)
            beside += weigh_range(subject, overlap->beside);
        else if (overlap->beside.conjunction == operands[0])
            beside += weigh_range(subject, overlap->published);
    }
    if (beside < 1)
        report_light(subject, operands[0]->term, "is joined before any costly goal runs beside it");
}

void check_fine_grain(const Subject *subject)
{
    const Clause *clause = subject->clause;
    if (!clause->annotated || !subject_is_analysed(subject) || subject->machine_written ||
        subject->plan->options.grain == 0)
        return;
    g_autoptr(WrittenForks) written = written_new(clause, subject->vocabulary);
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (!clause->goals[id]->search)
            check_annotation(subject, written, clause->goals[id]);
}
