#include "output/stale.h"

#include "output/recognition.h"
#include "program/builtins.h"
#include "syntax/annotations.h"
#include "syntax/build.h"

#include <string.h>

typedef struct Inspection {
    const Recognition *found;
    GHashTable *originals;  /* from a Functor to an array of the author's clauses */
    GHashTable *copies;     /* and to one of a copy's */
    GHashTable *symbols;    /* from a stem to the set of the symbols in its helpers */
    GHashTable *unfoldable; /* the names of the predicates that a loop may have read in line */
    GHashTable *stale;
} Inspection;

/* Comparing two clauses */

typedef struct ClausePair {
    const Recognition *found;
    GHashTable *fixed; /* the names of the variables that both have, and that neither renames */
    bool is_general;   /* a variable stands for any term */
} ClausePair;

static const Atom *plain_name(const Recognition *found, const Term *callable)
{
    const Functor *functor = term_functor(callable);
    if (builtin_plain_form(functor))
        return builtin_plain_form(functor)->name;
    return g_hash_table_contains(found->names, functor->name) ? name_stem(functor->name)
                                                              : functor->name;
}

static bool is_free(const ClausePair *pair, const Term *term)
{
    return term->kind == TERM_VARIABLE &&
           !(term->variable->name && g_hash_table_contains(pair->fixed, term->variable->name));
}

static bool joins_goals(const Term *term)
{
    return term_is(term, FUNCTOR(",", 2)) || term_is_or(term) || term_is_if_then(term) ||
           term_is(term, FUNCTOR("call", 1)) || term_is(term, FUNCTOR("{}", 1)) ||
           annotation_role(term) != ROLE_NONE ||
           (term_arity(term) == 2 && name_ending(term->functor->name) == ENDING_THEN);
}

/* Whether scheduling may add such a goal: a run-time test, a renaming or a branch's number. */
static bool is_glue(const ClausePair *pair, const Term *goal)
{
    if (term_is(goal, FUNCTOR("=", 2)) || term_is(goal, FUNCTOR("==", 2)))
        return is_free(pair, goal->args[0]) &&
               (goal->args[1]->kind == TERM_VARIABLE || goal->args[1]->kind == TERM_INTEGER);
    return term_is(goal, FUNCTOR("ground", 1)) || term_is(goal, FUNCTOR("var", 1)) ||
           term_is(goal, FUNCTOR("indep", 2)) || term_is_atom(goal, ATOM("true"));
}

static void add_goals(const ClausePair *pair, const Term *body, GPtrArray *goals)
{
    for (; joins_goals(body); body = body->args[term_arity(body) - 1]) {
        const AnnotationRole role = annotation_role(body);
        if (role != ROLE_JOIN && term_arity(body) == 2)
            add_goals(pair, body->args[0], goals);
        if (role == ROLE_FORK || role == ROLE_JOIN)
            return;
    }
    if (!is_glue(pair, body))
        g_ptr_array_add(goals, (void *)body);
}

static bool have_same_goals(const ClausePair *pair, const Term *original, const Term *copy);

static bool terms_match(const ClausePair *pair, const Term *original, const Term *copy)
{
    for (;;) {
        if (pair->is_general && (original->kind == TERM_VARIABLE || copy->kind == TERM_VARIABLE))
            return true;
        if (joins_goals(original) || joins_goals(copy))
            return have_same_goals(pair, original, copy);
        if (original->kind == TERM_VARIABLE && copy->kind == TERM_VARIABLE)
            return is_free(pair, original) || is_free(pair, copy) ||
                   g_str_equal(original->variable->name, copy->variable->name);
        const unsigned arity = term_arity(original);
        if (arity == 0 || arity != term_arity(copy))
            return term_equal(original, copy);
        if (plain_name(pair->found, original) != plain_name(pair->found, copy))
            return false;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (!terms_match(pair, original->args[i], copy->args[i]))
                return false;
        original = original->args[arity - 1];
        copy = copy->args[arity - 1];
    }
}

/* Most goals are where they were, so the search for each starts at its own place. */
static bool is_among(const ClausePair *pair, const Term *goal, const GPtrArray *goals,
                     unsigned place)
{
    for (unsigned i = 0; i < goals->len; i++)
        if (terms_match(pair, goal, goals->pdata[(place + i) % goals->len]))
            return true;
    return false;
}

/* A copy may end in a cut that its original lacks. */
static bool have_same_goals(const ClausePair *pair, const Term *original, const Term *copy)
{
    g_autoptr(GPtrArray) wanted = g_ptr_array_new();
    g_autoptr(GPtrArray) present = g_ptr_array_new();
    add_goals(pair, original, wanted);
    add_goals(pair, copy, present);
    for (unsigned i = 0; i < wanted->len; i++)
        if (!is_among(pair, wanted->pdata[i], present, i))
            return false;
    for (unsigned i = 0; i < present->len; i++)
        if (!is_among(pair, present->pdata[i], wanted, i) &&
            !(i + 1 == present->len && term_is_atom(present->pdata[i], ATOM("!"))))
            return false;
    return true;
}

static bool has_variable(const Clause *clause, const char *name)
{
    for (unsigned i = 0; i < clause->sentence.variable_count; i++)
        if (g_strcmp0(clause->sentence.variables[i]->variable->name, name) == 0)
            return true;
    return false;
}

static void drop_renamed(GHashTable *fixed, const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Term *goal = clause->goals[id]->term;
        if (!term_is(goal, FUNCTOR("=", 2)) || goal->args[0]->kind != TERM_VARIABLE ||
            goal->args[1]->kind != TERM_VARIABLE)
            continue;
        const char *one = goal->args[0]->variable->name, *other = goal->args[1]->variable->name;
        if (one && other &&
            (g_str_has_prefix(one, other) || g_str_has_prefix(other, one) ||
             !g_hash_table_contains(fixed, one) || !g_hash_table_contains(fixed, other))) {
            g_hash_table_remove(fixed, one);
            g_hash_table_remove(fixed, other);
        }
    }
}

static bool clauses_match(const Recognition *found, const Clause *original, const Clause *copy)
{
    g_autoptr(GHashTable) fixed = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < original->sentence.variable_count; i++) {
        const char *name = original->sentence.variables[i]->variable->name;
        if (name && has_variable(copy, name))
            g_hash_table_add(fixed, (void *)name);
    }
    if (original->annotated || copy->annotated) {
        drop_renamed(fixed, original);
        drop_renamed(fixed, copy);
    }
    const ClausePair pair = {found, fixed, .is_general = false};
    if (!original->body->term || !copy->body->term)
        return !original->body->term && !copy->body->term &&
               terms_match(&pair, original->head, copy->head);
    return terms_match(&pair, original->written->args[0], copy->written->args[0]) &&
           have_same_goals(&pair, original->written->args[1], copy->written->args[1]);
}

/* Comparing helpers */

/* Helpers do their own control, counting, adding and stepping through lists. */
static bool is_own_symbol(const Term *term)
{
    static const char *const names[] = {
        ":-", "-->", "!",  "true", "=",    "==",   "\\==",   "is",  "+",      "-",     "<",
        ">",  "=<",  ">=", "=:=",  "=\\=", "succ", "phrase", "var", "ground", "indep", NULL};
    if (term->kind == TERM_INTEGER)
        return term->integer == 0 || term->integer == 1;
    return joins_goals(term) || term_is(term, functor_list) || term_is_atom(term, &atom_nil) ||
           (term_is_callable(term) && g_strv_contains(names, term_functor(term)->name->text));
}

/* A symbol is the Atom of a name or of an integer. */
static void add_symbols(const Recognition *found, const Term *term, GHashTable *symbols)
{
    for (;;) {
        if (term_is_callable(term) && !is_own_symbol(term)) {
            g_hash_table_add(symbols, (void *)plain_name(found, term));
        } else if (term->kind == TERM_INTEGER && !is_own_symbol(term)) {
            g_autofree char *digits = g_strdup_printf("%" G_GINT64_FORMAT, term->integer);
            g_hash_table_add(symbols, (void *)atom_intern(digits + (*digits == '-')));
        }
        const unsigned arity = term_arity(term);
        if (arity == 0)
            return;
        for (unsigned i = 0; i + 1 < arity; i++)
            add_symbols(found, term->args[i], symbols);
        term = term->args[arity - 1];
    }
}

static bool calls_itself(const Recognition *found, const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Term *goal = clause->goals[id]->term;
        if (term_is_callable(goal) && plain_name(found, goal) == plain_name(found, clause->head) &&
            term_arity(goal) == term_arity(clause->head))
            return true;
    }
    return false;
}

/* A loop leaves its base cases to the original. */
static bool helpers_match(const Inspection *inspection, const GPtrArray *original, const Atom *name)
{
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < original->len; i++) {
        const Clause *clause = g_ptr_array_index(original, i);
        if (name_ending(name) != ENDING_LOOP || calls_itself(inspection->found, clause))
            add_symbols(inspection->found, clause->written, wanted);
    }
    GHashTable *present = g_hash_table_lookup(inspection->symbols, name_stem(name));
    g_autoptr(GList) symbols = g_hash_table_get_keys(wanted);
    for (const GList *symbol = symbols; symbol; symbol = symbol->next)
        if ((!present || !g_hash_table_contains(present, symbol->data)) &&
            !(name_ending(name) == ENDING_LOOP &&
              g_hash_table_contains(inspection->unfoldable, symbol->data)))
            return false;
    return true;
}

static bool closure_matches(const Inspection *inspection, const Term *call, const Clause *helper)
{
    g_autoptr(GHashTable) fixed = g_hash_table_new(g_str_hash, g_str_equal);
    const ClausePair pair = {inspection->found, fixed, .is_general = true};
    return terms_match(&pair, call->args[0], helper->head->args[0]);
}

/* Comparing versions */

/* A grammar rule may have been copied as the clause that it stands for. */
static bool translation_matches(const Recognition *found, const Clause *rule, const Clause *copy)
{
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) present = g_hash_table_new(NULL, NULL);
    add_symbols(found, rule->sentence.term, wanted);
    add_symbols(found, copy->sentence.term, present);
    g_autoptr(GList) symbols = g_hash_table_get_keys(wanted);
    for (const GList *symbol = symbols; symbol; symbol = symbol->next)
        if (!g_hash_table_contains(present, symbol->data))
            return false;
    return true;
}

/* Head :- Small, !, Sequential, with the head's own arguments. */
static bool is_threshold(const Clause *clause)
{
    const Conjunction *body = clause->body;
    if (body->goal_count < 3 || body->goals[body->goal_count - 2]->kind != GOAL_CUT)
        return false;
    const Term *call = body->goals[body->goal_count - 1]->term, *head = clause->head;
    bool same = term_arity(head) > 0 && term_arity(call) == term_arity(head) &&
                name_stem(call->functor->name) == name_stem(head->functor->name);
    for (unsigned i = 0; same && i < term_arity(head); i++)
        same = term_is_same_variable(call->args[i], head->args[i]);
    return same;
}

static bool version_matches(const Recognition *found, const GPtrArray *originals,
                            const GPtrArray *copies)
{
    const unsigned first = copies->len > originals->len && is_threshold(copies->pdata[0]);
    bool same = first + originals->len == copies->len;
    for (unsigned i = 0; same && i < originals->len; i++) {
        const Clause *original = originals->pdata[i], *copy = copies->pdata[first + i];
        same = original->grammar_rule == copy->grammar_rule
                   ? clauses_match(found, original, copy)
                   : translation_matches(found, original, copy);
    }
    return same;
}

/* Finding each copy's original */

static const Functor *original_of(const Term *call)
{
    const Atom *name = call->functor->name;
    const Ending ending = name_ending(name);
    const unsigned arity = term_arity(ending == ENDING_THEN ? call->args[0] : call);
    return functor_intern(name_stem(name), arity - (ending == ENDING_COUNT));
}

static void check_call(Inspection *inspection, const Functor *caller, bool is_test,
                       const Term *call)
{
    const Atom *name = call->functor->name;
    const Ending ending = name_ending(name);
    const GPtrArray *copy = g_hash_table_lookup(inspection->copies, call->functor);
    const Functor *plain = ending == ENDING_LOOP && is_test ? caller : original_of(call);
    const GPtrArray *original = g_hash_table_lookup(inspection->originals, plain);
    const Builtin *row = original ? NULL : builtin_find(plain);
    if (!copy || (ending != ENDING_LOOP && ending != ENDING_COUNT && ending != ENDING_THEN))
        return;
    if (original && !helpers_match(inspection, original, name))
        g_hash_table_insert(inspection->stale, (void *)plain, (void *)name);
    if (row && row->signature[0] == 'G' && ending == ENDING_LOOP &&
        !closure_matches(inspection, call, copy->pdata[0]))
        g_hash_table_insert(inspection->stale, (void *)caller, (void *)name);
}

static void check_version(void *functor, void *copy, void *context)
{
    Inspection *inspection = context;
    const Atom *name = ((const Functor *)functor)->name;
    const Functor *plain = functor_intern(name_stem(name), ((const Functor *)functor)->arity);
    const GPtrArray *original = g_hash_table_lookup(inspection->originals, plain);
    if ((name_ending(name) == ENDING_PAR || name_ending(name) == ENDING_SEQ) && original &&
        !version_matches(inspection->found, original, copy))
        g_hash_table_insert(inspection->stale, (void *)plain, (void *)name);
}

static void add_to_group(GHashTable *groups, const Functor *functor, const Clause *clause)
{
    if (!g_hash_table_contains(groups, functor))
        g_hash_table_insert(groups, (void *)functor, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(groups, functor), (void *)clause);
}

static void add_copy(Inspection *inspection, const Clause *clause)
{
    const Functor *functor = term_functor(clause->head);
    const Atom *stem = name_stem(functor->name);
    add_to_group(inspection->copies, functor, clause);
    if (name_ending(functor->name) == ENDING_PAR || name_ending(functor->name) == ENDING_SEQ)
        return;
    if (!g_hash_table_contains(inspection->symbols, stem))
        g_hash_table_insert(inspection->symbols, (void *)stem, g_hash_table_new(NULL, NULL));
    add_symbols(inspection->found, clause->written, g_hash_table_lookup(inspection->symbols, stem));
}

static int compare_place(const void *offset, const void *suspect)
{
    const Span span = ((const Suspect *)suspect)->span;
    return (*(const uint32_t *)offset >= span.end) - (*(const uint32_t *)offset < span.start);
}

static ClauseRole role_of(const Recognition *found, const Clause *clause)
{
    const Suspect *suspect = bsearch(&clause->sentence.span.start, found->suspects->data,
                                     found->suspects->len, sizeof(Suspect), compare_place);
    return suspect ? suspect->role : CLAUSE_AUTHORS;
}

static const Functor *plain_functor(const Recognition *found, const Clause *clause)
{
    return functor_intern(plain_name(found, clause->head), term_arity(clause->head));
}

static void inspect(Inspection *inspection, const GPtrArray *clauses)
{
    const Recognition *found = inspection->found;
    for (unsigned i = 0; i < clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        if (!clause->predicate->recursive)
            g_hash_table_add(inspection->unfoldable, (void *)plain_name(found, clause->head));
        if (role_of(found, clause) == CLAUSE_AUTHORS)
            add_to_group(inspection->originals, plain_functor(found, clause), clause);
        else if (role_of(found, clause) == CLAUSE_COPY)
            add_copy(inspection, clause);
    }
    g_hash_table_foreach(inspection->copies, check_version, inspection);
    for (unsigned i = 0; i < clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        const ClauseRole role = role_of(found, clause);
        for (unsigned id = 0; role != CLAUSE_COPY && id < clause->goal_count; id++)
            if (term_arity(clause->goals[id]->term) > 0)
                check_call(inspection, plain_functor(found, clause), role == CLAUSE_TEST,
                           clause->goals[id]->term);
    }
}

GHashTable *stale_copies(const Source *source, const ProgramOptions *options)
{
    GHashTable *stale = g_hash_table_new(NULL, NULL);
    g_autoptr(Recognition) found = recognise_generated(source);
    if (!found)
        return stale;
    g_autoptr(Diagnostics) unheard = diagnostics_new();
    g_autoptr(Program) program = program_load_with(source, options, unheard);
    g_autoptr(GHashTable) originals =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) copies =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) symbols =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    g_autoptr(GHashTable) unfoldable = g_hash_table_new(NULL, NULL);
    inspect(&(Inspection){found, originals, copies, symbols, unfoldable, stale}, program->clauses);
    return stale;
}
