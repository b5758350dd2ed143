/* The rule "stale-copy": a predicate, or a copy that annotate made of it, has been edited. */
#include "lint/rules.h"

#include "views/printable.h"

void check_stale_copy(const Subject *subject)
{
    const Clause *clause = subject->clause;
    const Atom *copy = g_hash_table_lookup(subject->stale, clause->predicate->functor);
    if (!copy || clause->number > 0)
        return;
    g_autofree char *name = printable(copy->text, -1);
    Finding *finding = report_goals(subject, LINT_STALE_COPY, clause->head, NULL,
                                    "the generated '%s' no longer matches this predicate", name);
    finding->advice = g_strdup("run annotate on the file to make it anew");
}
