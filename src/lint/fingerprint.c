/* What a baseline knows a finding by.
 *
 * Advice depends on how much annotate can do, so another version may word the same clause's advice
 * otherwise: as a loop, a search or a near miss, or about other goals. An entry for any of those
 * stands. */
#include "lint/rules.h"

enum {
    FINGERPRINT_DIGITS = 16,
    MOST_PAIRED_GOALS = 32, /* of a conjunction, since every two of them are hashed */
};

/* In prefix order, with all variables alike. Baselines depend on this text staying as it is. */
static void write_shape(GString *out, const Term *term)
{
    for (; term->kind == TERM_COMPOUND; term = term->args[term->functor->arity - 1]) {
        g_string_append_printf(out, " %s/%u", term->functor->name->text, term->functor->arity);
        for (unsigned i = 0; i + 1 < term->functor->arity; i++)
            write_shape(out, term->args[i]);
    }
    if (term->kind == TERM_ATOM)
        g_string_append_printf(out, " %s/0", term->atom->text);
    else if (term->kind == TERM_INTEGER)
        g_string_append_printf(out, " %" G_GINT64_FORMAT, term->integer);
    else
        g_string_append(out, " _");
}

static char *fingerprint(LintRule rule, const char *predicate, const Term *goal, const Term *other)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s %s", lint_rules[rule].name, predicate);
    write_shape(text, goal);
    if (other)
        write_shape(text, other);
    char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, text->len);
    digest[FINGERPRINT_DIGITS] = '\0';
    return digest;
}

static void add_alias(Finding *finding, LintRule rule, const Term *goal, const Term *other)
{
    g_ptr_array_add(finding->aliases, fingerprint(rule, finding->predicate, goal, other));
}

static void add_aliases_of_goals(Finding *finding, const Conjunction *conjunction)
{
    unsigned count = MIN(conjunction->goal_count, MOST_PAIRED_GOALS);
    for (unsigned later = 0; later < count; later++) {
        const Term *second = conjunction->goals[later]->term;
        add_alias(finding, LINT_OPPORTUNITY, second, NULL);
        for (unsigned earlier = 0; earlier < later; earlier++) {
            const Term *first = conjunction->goals[earlier]->term;
            add_alias(finding, LINT_OPPORTUNITY, first, second);
            add_alias(finding, LINT_NEAR_MISS, first, second);
            add_alias(finding, LINT_NEAR_MISS, second, first);
        }
    }
}

static void add_aliases(Finding *finding, const Clause *clause)
{
    add_alias(finding, LINT_OPPORTUNITY, clause->head, NULL);
    for (unsigned id = 0; id < clause->conjunction_count; id++)
        add_aliases_of_goals(finding, clause->conjunctions[id]);
}

void finding_set_fingerprints(Finding *finding, const Subject *subject, const Term *goal,
                              const Term *other)
{
    finding->fingerprint = fingerprint(finding->rule, finding->predicate, goal, other);
    finding->aliases = g_ptr_array_new_with_free_func(g_free);
    bool is_advice = finding->rule == LINT_OPPORTUNITY || finding->rule == LINT_NEAR_MISS;
    if (!is_advice || !subject->report->meets_baseline)
        return;
    const Clause *clause = subject->clause;
    if (goal != clause->head) {
        add_aliases(finding, clause);
        return;
    }
    /* A loop is reported once, for all its clauses. */
    for (unsigned number = 0; number < clause->predicate->clauses->len; number++)
        add_aliases(finding, predicate_clause(clause->predicate, number));
}
