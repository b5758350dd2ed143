/* What holds of a program whenever it runs from its entries.
 *
 * The analysis is goal-dependent and polyvariant: it keeps a variant of a predicate for each
 * pattern that it is called with. Facts about goals are in the nodes of analyses/graph.h.
 *
 * An analysis owns its variants, and belongs to one thread at a time. */
#pragma once

#include "program/program.h"

typedef struct AnalysisOptions {
    const char *const *entries; /* each "p(ground,var,any)" or "p/3"; ends in NULL, or is NULL */
    bool assume_total;          /* no goal loops or throws */
    bool any_order;             /* an entry's answers may come in another order */
} AnalysisOptions;

typedef struct Analysis Analysis;

/* What is known of the arguments of a call, or of an answer. */
typedef struct State Pattern;

typedef struct Variant {
    const Predicate *predicate;
    const Pattern *call;
    const Pattern *success; /* NULL if no such call succeeds */
    Behaviour behaviour;
    bool reached; /* from the entries, and not only by analysis_suppose */
    bool entry;   /* it is expected from outside the clauses, or from a goal built at run time */
} Variant;

/* The program must outlive the analysis. A bad entry adds an error, a contradicted declaration a
 * warning, and a clause too large to analyse a note. Never NULL. */
Analysis *analysis_run(const Program *program, const AnalysisOptions *options,
                       Diagnostics *diagnostics);
void analysis_free(Analysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Analysis, analysis_free)

const Program *analysis_program(const Analysis *analysis);

/* Of Variant: those reached, in a fixed order. Empty if no entry reaches the predicate. */
const GPtrArray *analysis_variants(const Analysis *analysis, const Predicate *predicate);
/* What any call that is reached may do. */
Behaviour analysis_behaviour(const Analysis *analysis, const Predicate *predicate);

/* The variant for calls with these modes, one for each argument, whether or not the program makes
 * any. It changes no fact about the variants that are reached. */
const Variant *analysis_suppose(Analysis *analysis, const Predicate *predicate, const Mode *modes);

#define NO_GUARD UINT_MAX

/* How many of the clause's goals must succeed, after its head, for every later clause to fail
 * unseen; or NO_GUARD. Under one variant or, given NULL, all that are reached. */
unsigned analysis_guard_length(Analysis *analysis, const Clause *clause, const Variant *variant);

/* Arguments count from 0. */
Mode pattern_mode(const Pattern *pattern, unsigned argument);
Type pattern_type(const Pattern *pattern, unsigned argument);
bool pattern_may_share(const Pattern *pattern, unsigned left, unsigned right);
/* As in "(int, var, any)". */
void pattern_write(GString *out, const Pattern *pattern, unsigned arity);

/* As text: the variants of each predicate, and the graphs of each clause that has two goals. */
void analysis_dump_facts(const Analysis *analysis, GString *out);
void analysis_dump_graphs(Analysis *analysis, GString *out);
