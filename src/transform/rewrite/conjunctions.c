#include "transform/rewrite/conjunctions.h"

#include "syntax/annotations.h"
#include "transform/search/pickers.h"

struct Rewriter {
    const Clause *clause;
    const PlanOptions *options;
    Arena *arena;
    Namer *namer;
    GHashTable *handles;      /* for each published Schedule or numbered Search, its variable */
    GHashTable *replacements; /* for the term of each rewritten conjunction, its new term */
    Term **variables;         /* by index: the clause's own, each with a name */
    unsigned next_index;
};

/* A variable of a goal that overlaps the goal which binds it. */
typedef struct Renaming {
    unsigned node;
    const Variable *variable;
    Term *fresh;
} Renaming;

/* One conjunction being rewritten. */
typedef struct ConjunctionSite {
    Rewriter *rewriter;
    const ClausePlan *plan;
    const Graph *graph;
    GArray *renamings; /* of Renaming */
    const Term **goals;
} ConjunctionSite;

static Term *new_variable(Rewriter *rewriter, const Atom *name)
{
    return term_new_variable(rewriter->arena, name->text, rewriter->next_index++);
}

static Term *numbered_variable(Rewriter *rewriter, const char *stem, unsigned first)
{
    return new_variable(rewriter, namer_numbered(rewriter->namer, stem, first));
}

static void count_occurrence(const Term *occurrence, void *counts)
{
    ((unsigned *)counts)[occurrence->variable->index]++;
}

/* A variable that has no name but occurs twice is one of the lists that a grammar rule passes
 * along. Those become S0, S1 and so on. */
static void name_own_variables(Rewriter *rewriter)
{
    const Sentence *sentence = &rewriter->clause->sentence;
    g_autofree unsigned *counts = g_new0(unsigned, sentence->variable_count + 1);
    term_each_variable(sentence->term, count_occurrence, counts);
    for (unsigned i = 0; i < sentence->variable_count; i++) {
        const char *name = sentence->variables[i]->variable->name;
        rewriter->variables[i] = !name && counts[i] > 1
                                     ? numbered_variable(rewriter, "S", 0)
                                     : term_new_variable(rewriter->arena, name ? name : "_", i);
    }
}

Rewriter *rewriter_new(Arena *arena, const Clause *clause, const PlanOptions *options)
{
    Rewriter *rewriter = g_new0(Rewriter, 1);
    rewriter->clause = clause;
    rewriter->options = options;
    rewriter->arena = arena;
    rewriter->namer = namer_for_sentence(&clause->sentence);
    rewriter->handles = g_hash_table_new(NULL, NULL);
    rewriter->replacements = g_hash_table_new(NULL, NULL);
    rewriter->next_index = clause->sentence.variable_count;
    rewriter->variables = ARENA_ARRAY(rewriter->arena, Term *, rewriter->next_index);
    name_own_variables(rewriter);
    return rewriter;
}

void rewriter_free(Rewriter *rewriter)
{
    namer_free(rewriter->namer);
    g_hash_table_unref(rewriter->handles);
    g_hash_table_unref(rewriter->replacements);
    g_free(rewriter);
}

/* Copies a term. Each subterm is first offered to `replace`, which may change the copy's top. */
typedef void Replacer(const Term *original, Term *copy, const void *context);

static Term *copy_term(Arena *arena, const Term *term, Replacer *replace, const void *context)
{
    Term *root = NULL;
    for (Term **slot = &root;;) {
        Term *copy = *slot = arena_copy(arena, term, sizeof(Term));
        replace(term, copy, context);
        unsigned arity = term_arity(copy);
        if (arity == 0)
            return root;
        copy->args = arena_copy(arena, copy->args, arity * sizeof(Term *));
        for (unsigned i = 0; i + 1 < arity; i++)
            copy->args[i] = copy_term(arena, copy->args[i], replace, context);
        slot = &copy->args[arity - 1];
        term = *slot;
    }
}

static void rename_variable(const Term *original, Term *copy, const void *context)
{
    const Renaming *renaming = context;
    if (original->kind == TERM_VARIABLE && original->variable == renaming->variable)
        copy->variable = renaming->fresh->variable;
}

static void add_renaming(ConjunctionSite *site, unsigned node, const Variable *variable)
{
    for (unsigned i = 0; i < site->renamings->len; i++) {
        const Renaming *known = &g_array_index(site->renamings, Renaming, i);
        if (known->node == node && known->variable == variable)
            return;
    }
    /* The new variable occurs twice, so a name such as _X1 would draw a warning. */
    Rewriter *rewriter = site->rewriter;
    const char *old = rewriter->variables[variable->index]->variable->name;
    const Atom *name = namer_successor(rewriter->namer, *old == '_' ? "V" : old);
    Renaming renaming = {node, variable, new_variable(rewriter, name)};
    g_array_append_val(site->renamings, renaming);
    site->goals[node] =
        copy_term(site->rewriter->arena, site->goals[node], rename_variable, &renaming);
}

static void rename_chains(ConjunctionSite *site, const Schedule *schedule)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    schedule_erase(schedule, leaves);
    for (unsigned i = 0; i < leaves->len; i++) {
        const Schedule *leaf = g_ptr_array_index(leaves, i);
        for (unsigned j = 0; leaf->kind == SCHEDULE_BACK_BINDING && j < site->graph->edges->len;
             j++) {
            const Edge *edge = &g_array_index(site->graph->edges, Edge, j);
            if (edge->kind != EDGE_NON_STRICT ||
                site->graph->nodes[edge->from].chain != leaf->chain)
                continue;
            for (unsigned k = 0; k < edge->variable_count; k++)
                add_renaming(site, edge->from, edge->variables[k]);
        }
    }
}

static Term *conjoin(const ConjunctionSite *site, const GPtrArray *goals)
{
    return conjunction_of(site->rewriter->arena, goals);
}

static void add_goals(const ConjunctionSite *site, const Schedule *step, GPtrArray *goals);

static Term *term_of(const ConjunctionSite *site, const Schedule *step)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    add_goals(site, step, goals);
    return conjoin(site, goals);
}

static const Functor *operator_for(const ConjunctionSite *site, AnnotationRole role,
                                   const Schedule *step)
{
    return annotation_functor(role,
                              site->rewriter->options->det_ops && schedule_is_deterministic(step));
}

static Term *fork_of(const ConjunctionSite *site, const Schedule *task)
{
    Rewriter *rewriter = site->rewriter;
    Term *handle = numbered_variable(rewriter, "H", 1);
    g_hash_table_insert(rewriter->handles, (void *)task, handle);
    return term_new(rewriter->arena, operator_for(site, ROLE_FORK, task), term_of(site, task),
                    handle);
}

static Term *join_of(const ConjunctionSite *site, const Schedule *task)
{
    return term_new(site->rewriter->arena, operator_for(site, ROLE_JOIN, task),
                    g_hash_table_lookup(site->rewriter->handles, task));
}

static void add_parallel(const ConjunctionSite *site, const Schedule *step, GPtrArray *goals)
{
    if (site->rewriter->options->no_ampersand) {
        for (unsigned i = step->part_count; i-- > 1;)
            g_ptr_array_add(goals, fork_of(site, step->parts[i]));
        add_goals(site, step->parts[0], goals);
        for (unsigned i = 1; i < step->part_count; i++)
            g_ptr_array_add(goals, join_of(site, step->parts[i]));
        return;
    }
    g_autoptr(GPtrArray) branches = g_ptr_array_new();
    for (unsigned i = 0; i < step->part_count; i++)
        g_ptr_array_add(branches, term_of(site, step->parts[i]));
    const Functor *ampersand = operator_for(site, ROLE_PARALLEL, step);
    g_ptr_array_add(goals, chain_of(site->rewriter->arena, ampersand, branches));
}

static Term *term_of_test(const Rewriter *rewriter, Test test)
{
    Term *left = rewriter->variables[test.left->index];
    if (test.kind == TEST_INDEP)
        return BUILD(rewriter->arena, "indep", left, rewriter->variables[test.right->index]);
    return test.kind == TEST_VAR ? BUILD(rewriter->arena, "var", left)
                                 : BUILD(rewriter->arena, "ground", left);
}

static Term *conditional_of(const ConjunctionSite *site, const Schedule *step)
{
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    for (unsigned i = 0; i < step->condition.test_count; i++)
        g_ptr_array_add(tests, term_of_test(site->rewriter, step->condition.tests[i]));

    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    g_autoptr(GPtrArray) otherwise = g_ptr_array_new();
    schedule_erase(step, leaves);
    for (unsigned i = 0; i < leaves->len; i++)
        add_goals(site, g_ptr_array_index(leaves, i), otherwise);

    Arena *arena = site->rewriter->arena;
    Term *then = BUILD(arena, "->", conjoin(site, tests), term_of(site, step->task));
    return BUILD(arena, ";", then, conjoin(site, otherwise));
}

static void add_back_binding(const ConjunctionSite *site, unsigned chain, GPtrArray *goals)
{
    const Rewriter *rewriter = site->rewriter;
    for (unsigned i = 0; i < site->renamings->len; i++) {
        const Renaming *renaming = &g_array_index(site->renamings, Renaming, i);
        if (site->graph->nodes[renaming->node].chain == chain)
            g_ptr_array_add(goals, BUILD(rewriter->arena, "=", renaming->fresh,
                                         rewriter->variables[renaming->variable->index]));
    }
}

static void add_goals(const ConjunctionSite *site, const Schedule *step, GPtrArray *goals)
{
    switch (step->kind) {
    case SCHEDULE_GOAL:
        g_ptr_array_add(goals, (void *)site->goals[step->node]);
        break;
    case SCHEDULE_BACK_BINDING:
        add_back_binding(site, step->chain, goals);
        break;
    case SCHEDULE_SEQUENCE:
        for (unsigned i = 0; i < step->part_count; i++)
            add_goals(site, step->parts[i], goals);
        break;
    case SCHEDULE_PARALLEL:
        add_parallel(site, step, goals);
        break;
    case SCHEDULE_FORK:
        g_ptr_array_add(goals, fork_of(site, step->task));
        break;
    case SCHEDULE_JOIN:
        g_ptr_array_add(goals, join_of(site, step->task));
        break;
    case SCHEDULE_CONDITIONAL:
        g_ptr_array_add(goals, conditional_of(site, step));
        break;
    }
}

static bool gets_operator(const Search *search, const Conjunction *conjunction)
{
    return search->conjunction == conjunction && search->form != SEARCH_FORALL &&
           search_is_shared(search);
}

static const Search *search_at(const ConjunctionSite *site, unsigned step)
{
    for (unsigned i = 0; i < site->plan->search_count; i++) {
        const Search *search = &site->plan->searches[i];
        if (gets_operator(search, site->graph->conjunction) && search->start == step)
            return search;
    }
    return NULL;
}

static Term *numbers_of_branches(const ConjunctionSite *site, const Search *search)
{
    Term *selector = numbered_variable(site->rewriter, "Branch", 1);
    g_hash_table_insert(site->rewriter->handles, (void *)search, selector);
    return generator_of_numbers(site->rewriter->arena, selector, 1, search->goal->part_count);
}

const Term *rewriter_selector(const Rewriter *rewriter, const Search *search)
{
    return g_hash_table_lookup(rewriter->handles, search);
}

/* Adds some parts of the conjunction's sequence, with the searches that start among them. */
static void add_parts(const ConjunctionSite *site, const Schedule *sequence, unsigned start,
                      unsigned end, GPtrArray *goals)
{
    for (unsigned i = start; i < end;) {
        const Search *search = search_at(site, i);
        if (!search) {
            add_goals(site, schedule_part(sequence, i++), goals);
            continue;
        }
        g_autoptr(GPtrArray) work = g_ptr_array_new();
        Term *generator = term_of(site, schedule_part(sequence, i));
        if (search->form == SEARCH_BRANCHES) {
            g_ptr_array_add(work, generator);
            generator = numbers_of_branches(site, search);
        }
        add_parts(site, sequence, i + 1, search->end, work);
        const Functor *functor = search->descent ? functor_intern(search->descent->name, 2)
                                                 : annotation_functor(ROLE_SEARCH, false);
        g_ptr_array_add(goals,
                        term_new(site->rewriter->arena, functor, generator, conjoin(site, work)));
        i = search->end;
    }
}

bool rewrite_is_needed(const ClausePlan *plan, const Conjunction *conjunction)
{
    for (unsigned i = 0; i < plan->search_count; i++)
        if (gets_operator(&plan->searches[i], conjunction))
            return true;
    return plan->schedules[conjunction->id] && plan->schedules[conjunction->id]->annotated;
}

Rewrite rewrite_conjunction(Rewriter *rewriter, const ClausePlan *plan,
                            const Conjunction *conjunction)
{
    const Graph *graph = g_ptr_array_index(plan->graphs, conjunction->id);
    const Schedule *schedule = plan->schedules[conjunction->id];
    g_autoptr(GArray) renamings = g_array_new(false, false, sizeof(Renaming));
    ConjunctionSite site = {rewriter, plan, graph, renamings,
                            ARENA_ARRAY(rewriter->arena, const Term *, graph->node_count)};
    for (unsigned node = 0; node < graph->node_count; node++)
        site.goals[node] = graph->nodes[node].goal->term;
    rename_chains(&site, schedule);
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    add_parts(&site, schedule, 0, schedule_length(schedule), goals);

    Rewrite rewrite = {conjunction, 0, graph->node_count, site.goals, NULL};
    unsigned end = goals->len;
    while (goals->pdata[rewrite.start] == graph->nodes[rewrite.start].goal->term)
        rewrite.start++;
    for (; goals->pdata[end - 1] == graph->nodes[rewrite.end - 1].goal->term; end--)
        rewrite.end--;
    g_hash_table_insert(rewriter->replacements, (void *)graph->conjunction->term,
                        conjoin(&site, goals));
    g_ptr_array_set_size(goals, (int)end);
    rewrite.changed = conjoin(&site, g_ptr_array_remove_range(goals, 0, rewrite.start));
    return rewrite;
}

typedef struct Alterations {
    const Rewriter *rewriter;
    const GArray *edits;
} Alterations;

/* A goal may have been copied to rename its variables, so it is known by its place. */
static void apply_new_name(const GArray *edits, Term *copy)
{
    for (unsigned i = 0; i < edits->len; i++) {
        const ClauseEdit *edit = &g_array_index(edits, ClauseEdit, i);
        if (edit->kind == EDIT_NAME && term_is(copy, term_functor(edit->place)) &&
            copy->span.start == edit->place->span.start)
            copy->functor = functor_intern(edit->term->atom, copy->functor->arity);
    }
}

static void apply_changes(const Term *original, Term *copy, const void *context)
{
    const Alterations *changes = context;
    const Rewriter *rewriter = changes->rewriter;
    const Term *replacement = g_hash_table_lookup(rewriter->replacements, original);
    if (replacement)
        *copy = *replacement;
    else if (copy->kind == TERM_VARIABLE && !is_new_variable(rewriter->clause, copy->variable))
        copy->variable = rewriter->variables[copy->variable->index]->variable;
    apply_new_name(changes->edits, copy);
}

const Term *rewritten_clause(Rewriter *rewriter, const GArray *edits)
{
    return copy_term(rewriter->arena, rewriter->clause->sentence.term, apply_changes,
                     &(Alterations){rewriter, edits});
}
