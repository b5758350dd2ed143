/* Finds a program's entries, solves the fixpoint from them, and answers questions about it. */
#include "analyses/fixpoint.h"

enum {
    LEAST_BUDGET = 100000,
    BUDGET_PER_CLAUSE = 100,
};

typedef struct Roots {
    Analysis *analysis;
    GPtrArray *records;
    bool take_terms; /* an entry may be given a term, which may name any predicate */
    bool unexpected; /* the calls that are added now must be right, but need not be fast */
} Roots;

static Predicate *predicate_at(const Program *program, unsigned id)
{
    return g_ptr_array_index(program->predicates, id);
}

static Analysis *analysis_new(const Program *program, const AnalysisOptions *options)
{
    Arena *arena = arena_new();
    Analysis *analysis = ARENA_NEW(arena, Analysis);
    *analysis = (Analysis){
        .program = program,
        .assume_total = options->assume_total,
        .any_order = options->any_order,
        .open = true,
        .arena = arena,
        .summaries = ARENA_ARRAY(arena, Summary, program->predicates->len),
        .layouts = g_hash_table_new(NULL, NULL),
        .records = g_ptr_array_new_with_free_func(record_free),
        .worklist = g_ptr_array_new(),
        .outdated = g_ptr_array_new(),
        .budget = LEAST_BUDGET + (size_t)BUDGET_PER_CLAUSE * program->clauses->len,
    };
    for (unsigned i = 0; i < program->predicates->len; i++) {
        analysis->summaries[i].by_call = g_hash_table_new(state_hash, state_equal);
        analysis->summaries[i].reached = g_ptr_array_new();
    }
    return analysis;
}

void analysis_free(Analysis *analysis)
{
    if (!analysis)
        return;
    for (unsigned i = 0; i < analysis->program->predicates->len; i++) {
        g_hash_table_unref(analysis->summaries[i].by_call);
        g_ptr_array_unref(analysis->summaries[i].reached);
        g_clear_pointer(&analysis->summaries[i].declarations, g_ptr_array_unref);
    }
    g_hash_table_unref(analysis->layouts);
    g_ptr_array_unref(analysis->records);
    g_ptr_array_unref(analysis->worklist);
    g_ptr_array_unref(analysis->outdated);
    arena_free(analysis->arena);
}

static void declare(Analysis *analysis, const Declaration *declaration, Diagnostics *diagnostics)
{
    const Program *program = analysis->program;
    const Functor *functor = declaration->functor;
    const Predicate *predicate = program_find(program, functor);
    bool is_entry = declaration->kind == DECLARATION_ENTRY;
    analysis->open &= !(is_entry && predicate);
    if (predicate) {
        Summary *summary = summary_of(analysis, predicate);
        if (!summary->declarations)
            summary->declarations = g_ptr_array_new();
        g_ptr_array_add(summary->declarations, (void *)declaration);
    } else if (is_entry) {
        bool in_text = declaration->span.end > 0;
        diagnostics_add(diagnostics, in_text ? SEVERITY_WARNING : SEVERITY_ERROR,
                        in_text ? program->source : NULL, declaration->span,
                        "the entry %s/%u is not defined in %s", functor->name->text, functor->arity,
                        program->source->name);
    }
}

static void gather_declarations(Analysis *analysis, const char *const *entries,
                                Diagnostics *diagnostics)
{
    const GPtrArray *written = analysis->program->declarations;
    for (unsigned i = 0; i < written->len; i++)
        declare(analysis, g_ptr_array_index(written, i), diagnostics);
    for (; entries && *entries; entries++) {
        const Declaration *entry = declaration_parse_entry(analysis->arena, *entries, diagnostics);
        if (entry)
            declare(analysis, entry, diagnostics);
    }
}

static void add_root(Roots *roots, const Predicate *predicate, const Pattern *call)
{
    VariantRecord *record = fixpoint_add_entry(roots->analysis, predicate, call);
    record->variant.entry |= !roots->unexpected;
    g_ptr_array_add(roots->records, record);
    Summary *summary = summary_of(roots->analysis, predicate);
    roots->analysis->entry_count += !summary->is_entry;
    summary->is_entry = true;
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        roots->take_terms |=
            pattern_mode(call, i) != MODE_VAR && !type_within(pattern_type(call, i), KIND_NUMBER);
    fixpoint_solve(roots->analysis);
}

/* False if the predicate has no declaration of the kind. */
static bool add_declared_roots(Roots *roots, const Predicate *predicate, DeclarationKind kind)
{
    const GPtrArray *declarations = summary_of(roots->analysis, predicate)->declarations;
    bool found = false;
    for (unsigned i = 0; declarations && i < declarations->len; i++) {
        const Declaration *declaration = g_ptr_array_index(declarations, i);
        if (declaration->kind != kind)
            continue;
        Description call = {predicate->functor->arity, .claims = declaration->call};
        add_root(roots, predicate, state_describe(roots->analysis->arena, &call));
        found = true;
    }
    return found;
}

/* For callers that cannot be seen: they call as is declared, or else in any way. */
static void add_unseen_calls(Roots *roots, const Predicate *predicate)
{
    if (!predicate->library && !add_declared_roots(roots, predicate, DECLARATION_PRED))
        add_root(roots, predicate, state_top(roots->analysis->arena, predicate->functor->arity));
}

/* Marks all that the roots call. Variants that only half-known answers asked for stay unmarked.
 * Returns whether one of the marked runs a goal built at run time. */
static bool mark_reached(Roots *roots)
{
    const Analysis *analysis = roots->analysis;
    for (unsigned i = 0; i < analysis->records->len; i++)
        ((VariantRecord *)g_ptr_array_index(analysis->records, i))->variant.reached = false;
    for (unsigned i = 0; i < analysis->program->predicates->len; i++)
        g_ptr_array_set_size(analysis->summaries[i].reached, 0);
    g_autoptr(GPtrArray) pending = g_ptr_array_copy(roots->records, NULL, NULL);
    bool builds_goals = false;
    for (unsigned i = 0; i < pending->len; i++) {
        VariantRecord *record = g_ptr_array_index(pending, i);
        if (record->variant.reached)
            continue;
        record->variant.reached = true;
        builds_goals |= record->builds_goals;
        if (!record->directive)
            g_ptr_array_add(summary_of(roots->analysis, record->variant.predicate)->reached,
                            &record->variant);
        g_ptr_array_extend(pending, record->callees, NULL, NULL);
    }
    return builds_goals;
}

/* A goal that is built at run time may call any predicate that it could name. */
static void add_named_roots(Roots *roots)
{
    const Program *program = roots->analysis->program;
    bool all_named = roots->take_terms;
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = predicate_at(program, i);
        if (predicate->named || all_named) {
            add_unseen_calls(roots, predicate);
            summary_of(roots->analysis, predicate)->called_unseen = true;
        }
    }
}

/* Module:Goal can call a private predicate in any way. One that nothing reaches is left as it was
 * written, and so needs no facts. */
static void add_private_roots(Roots *roots)
{
    const Analysis *analysis = roots->analysis;
    roots->unexpected = true;
    for (unsigned known = 0; known < roots->records->len;) {
        known = roots->records->len;
        for (unsigned i = 0; i < analysis->program->predicates->len; i++)
            if (analysis->summaries[i].reached->len > 0 && !analysis->summaries[i].is_entry)
                add_unseen_calls(roots, predicate_at(analysis->program, i));
        mark_reached(roots);
    }
}

static void solve_from_entries(Analysis *analysis)
{
    const Program *program = analysis->program;
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    Roots roots = {.analysis = analysis, .records = records};
    for (unsigned i = 0; i < program->directives->len; i++)
        g_ptr_array_add(
            records, fixpoint_add_directive(analysis, g_ptr_array_index(program->directives, i)));
    fixpoint_solve(analysis);
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = predicate_at(program, i);
        if (!add_declared_roots(&roots, predicate, DECLARATION_ENTRY) &&
            ((analysis->open && !program->module) || predicate->exported))
            add_unseen_calls(&roots, predicate);
    }
    if (mark_reached(&roots)) {
        add_named_roots(&roots);
        mark_reached(&roots);
    }
    if (analysis->open && program->module)
        add_private_roots(&roots);
}

static void note_large_clauses(const Analysis *analysis, Diagnostics *diagnostics)
{
    const Program *program = analysis->program;
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        const Layout *layout = g_hash_table_lookup(analysis->layouts, clause);
        if (layout && layout->too_large && clause->goal_count > 1)
            diagnostics_add(diagnostics, SEVERITY_NOTE, program->source, clause->head->span,
                            "this clause stays sequential: it has more than %d goals, %d variables "
                            "or %d arguments",
                            MOST_GOALS, MOST_VARIABLES, MOST_ARGUMENTS);
    }
}

Analysis *analysis_run(const Program *program, const AnalysisOptions *options,
                       Diagnostics *diagnostics)
{
    Analysis *analysis = analysis_new(program, options);
    gather_declarations(analysis, options->entries, diagnostics);
    higher_order_find(analysis);
    solve_from_entries(analysis);
    analysis->settled = true;
    expectations_find(analysis);
    trust_check_declarations(analysis, diagnostics);
    note_large_clauses(analysis, diagnostics);
    return analysis;
}

const Program *analysis_program(const Analysis *analysis)
{
    return analysis->program;
}

const GPtrArray *analysis_variants(const Analysis *analysis, const Predicate *predicate)
{
    return summary_of(analysis, predicate)->reached;
}

Behaviour analysis_behaviour(const Analysis *analysis, const Predicate *predicate)
{
    const GPtrArray *variants = analysis_variants(analysis, predicate);
    Behaviour behaviour = {0};
    for (unsigned i = 0; i < variants->len; i++)
        behaviour = behaviour_join(behaviour, ((const Variant *)variants->pdata[i])->behaviour);
    return behaviour;
}

const Variant *analysis_suppose(Analysis *analysis, const Predicate *predicate, const Mode *modes)
{
    Description call = {.arity = predicate->functor->arity};
    g_autofree Claim *claims = g_new(Claim, call.arity);
    for (unsigned i = 0; i < call.arity; i++)
        claims[i] = (Claim){modes[i], TYPE_ANY};
    call.claims = claims;
    analysis->budget = MAX(analysis->budget, analysis->work + LEAST_BUDGET / 100);
    const VariantRecord *record =
        fixpoint_add_entry(analysis, predicate, state_describe(analysis->arena, &call));
    fixpoint_solve(analysis);
    return &record->variant;
}

static unsigned guard_length_under(Analysis *analysis, const Clause *clause, const Variant *variant)
{
    g_autoptr(Arena) arena = arena_new();
    const Run *runs = fixpoint_run_clauses(analysis, arena, NULL, variant);
    return clauses_guard_length(runs + clause->number,
                                clause->predicate->clauses->len - clause->number, variant->call);
}

unsigned analysis_guard_length(Analysis *analysis, const Clause *clause, const Variant *variant)
{
    /* A test that is made again on backtracking might then come out otherwise. */
    if (mutation_may_last(analysis->program) || analysis->program->sets_pure_flags)
        return NO_GUARD;
    if (variant)
        return guard_length_under(analysis, clause, variant);
    const GPtrArray *variants = analysis_variants(analysis, clause->predicate);
    unsigned longest = 0;
    for (unsigned i = 0; i < variants->len; i++) {
        unsigned length = guard_length_under(analysis, clause, variants->pdata[i]);
        longest = MAX(longest, length);
    }
    return longest;
}

static void join_facts(Arena *arena, GoalFacts *into, const GoalFacts *facts)
{
    if (!facts->before)
        return;
    if (!into->before) {
        *into = *facts;
        return;
    }
    into->before = state_join(arena, into->before, facts->before);
    into->succeeds &= facts->succeeds;
    into->behaviour = behaviour_join(into->behaviour, facts->behaviour);
    into->callee = into->callee == facts->callee ? facts->callee : NULL;
    into->stored &= facts->stored;
    varset_add(&into->tested, facts->tested);
}

static GoalFacts *facts_under(Analysis *analysis, Arena *arena, const Clause *clause,
                              const Variant *variant)
{
    Run run = {analysis, arena, .clause = clause};
    run_clause(&run, variant->call);
    return run.goal_facts;
}

const GoalFacts *analysis_goal_facts(Analysis *analysis, Arena *arena, const Clause *clause,
                                     const Variant *variant)
{
    if (!clause->predicate || fixpoint_layout(analysis, clause)->too_large)
        return NULL;
    if (variant)
        return facts_under(analysis, arena, clause, variant);
    const GPtrArray *variants = analysis_variants(analysis, clause->predicate);
    GoalFacts *joined = NULL;
    for (unsigned i = 0; i < variants->len; i++) {
        GoalFacts *goal_facts =
            facts_under(analysis, arena, clause, g_ptr_array_index(variants, i));
        for (unsigned j = 0; joined && goal_facts && j < clause->goal_count; j++)
            join_facts(arena, &joined[j], &goal_facts[j]);
        joined = joined ? joined : goal_facts;
    }
    return joined;
}
