#include "runtime/compiler/wakes.h"

#include "runtime/scheduler/tasks.h"

static const char *const loaders[] = {"consult", "ensure_loaded", "use_module", "freeze", NULL};
static const char *const readers[] = {"read",         "read_term",    "read_term_from_atom",
                                      "term_to_atom", "atom_to_term", NULL};

/* Predicates are known by name alone, since a closure has fewer arguments than its predicate. */
static struct {
    atomic_bool everywhere;
    bool calls_variable;
    GHashTable *loading; /* the names of the predicates that may lead to a first freeze */
    GHashTable *callers; /* from any other name to the predicates whose bodies hold it */
} wakes;

typedef bool SubtermTest(const Term *term, void *context);

static bool some_subterm(const Term *term, SubtermTest *test, void *context)
{
    for (; !test(term, context); term = term->args[term_arity(term) - 1]) {
        if (term_arity(term) == 0)
            return false;
        for (unsigned i = 0; i + 1 < term_arity(term); i++) {
            if (some_subterm(term->args[i], test, context))
                return true;
        }
    }
    return true;
}

/* NULL unless it is an atom or a compound. */
static const Atom *name_of(const Term *term)
{
    if (term->kind == TERM_COMPOUND)
        return term->functor->name;
    return term->kind == TERM_ATOM ? term->atom : NULL;
}

/* Rule 1 */

static bool text_names_freeze(const char *text)
{
    return strcmp(text, "freeze") == 0 || strstr(text, "freeze(");
}

static bool quoted_list_names_freeze(const Term *list)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (; term_is(list, functor_list); list = list->args[1]) {
        const Term *character = list->args[0];
        if (character->kind == TERM_ATOM)
            g_string_append(text, character->atom->text);
        else
            g_string_append_unichar(text, (gunichar)character->integer);
    }
    return text_names_freeze(text->str);
}

static bool names_freeze(const Term *term, void *context G_GNUC_UNUSED)
{
    if (term->kind == TERM_ATOM || term->kind == TERM_STRING)
        return text_names_freeze(term->atom->text);
    return term->quoted ? quoted_list_names_freeze(term) : name_of(term) == ATOM("freeze");
}

bool wakes_note_term(Machine *machine, const Term *term)
{
    if (wakes.everywhere || !some_subterm(term, names_freeze, NULL))
        return true;
    if (!require_own_turn(machine))
        return false;
    wakes_require(machine);
    return true;
}

void wakes_require(Machine *machine)
{
    if (wakes.everywhere)
        return;
    tasks_recall_all(machine);
    wakes.everywhere = true;
    predicates_reset_all();
}

/* Rules 2 and 3 */

/* Marks the name, and all that lead to it. Their predicates are compiled again. */
static void mark_loading(const Atom *name)
{
    g_autoptr(GPtrArray) unmarked = g_ptr_array_new();
    g_ptr_array_add(unmarked, (gpointer)name);
    while (unmarked->len > 0) {
        gpointer next = g_ptr_array_remove_index(unmarked, unmarked->len - 1);
        if (!g_hash_table_add(wakes.loading, next))
            continue;
        for (const GSList *link = g_hash_table_lookup(wakes.callers, next); link;
             link = link->next) {
            RuntimePredicate *caller = link->data;
            predicate_reset(caller);
            g_ptr_array_add(unmarked, (gpointer)caller->functor->name);
        }
    }
}

static void mark_each_loading(const char *const *names)
{
    for (; *names; names++)
        mark_loading(atom_intern(*names));
}

static void make_tables(void)
{
    if (wakes.loading)
        return;
    wakes.loading = g_hash_table_new(NULL, NULL);
    wakes.callers = g_hash_table_new(NULL, NULL);
    mark_each_loading(loaders);
}

static bool is_loading(const Term *term, void *context G_GNUC_UNUSED)
{
    return name_of(term) && g_hash_table_contains(wakes.loading, name_of(term));
}

/* Returns true, and so ends the walk, at a name that is marked already. */
static bool note_caller(const Term *term, void *caller)
{
    if (!name_of(term))
        return false;
    GSList *callers = g_hash_table_lookup(wakes.callers, name_of(term));
    if (!callers || callers->data != caller)
        g_hash_table_insert(wakes.callers, (gpointer)name_of(term),
                            g_slist_prepend(callers, caller));
    return is_loading(term, NULL);
}

/* A bit for each argument that is a goal. */
static unsigned goal_arguments(const Term *goal)
{
    const Functor *functor = goal->kind == TERM_COMPOUND ? goal->functor : NULL;
    if (functor == FUNCTOR(",", 2) || functor == FUNCTOR("forall", 2) ||
        functor == FUNCTOR("&", 2) || term_is_or(goal) || term_is_if_then(goal))
        return 1 << 0 | 1 << 1;
    if (functor == FUNCTOR("call", 1) || functor == FUNCTOR("once", 1) ||
        functor == FUNCTOR("ignore", 1) || functor == FUNCTOR("\\+", 1) ||
        functor == FUNCTOR("catch", 3))
        return 1 << 0;
    return functor == FUNCTOR("findall", 3) ? 1 << 1 : 0;
}

static bool calls_variable(const Term *goal)
{
    while (goal->kind != TERM_VARIABLE) {
        const unsigned goals = goal_arguments(goal);
        if (goals & 1 << 0 && calls_variable(goal->args[0]))
            return true;
        if (!(goals & 1 << 1))
            return false;
        goal = goal->args[1];
    }
    return true;
}

void wakes_note_rule(RuntimePredicate *predicate, const Term *body)
{
    if (wakes.everywhere)
        return;
    predicates_lock();
    make_tables();
    if (some_subterm(body, note_caller, predicate))
        mark_loading(predicate->functor->name);
    if (!wakes.calls_variable && calls_variable(body)) {
        wakes.calls_variable = true;
        mark_each_loading(readers);
    }
    predicates_unlock();
}

bool wakes_are_needed(const GPtrArray *clauses, Owner owner)
{
    if (wakes.everywhere || owner == OWNER_LIBRARY)
        return wakes.everywhere;
    make_tables();
    for (guint i = 0; i < clauses->len; i++) {
        const StaticClause *clause = clauses->pdata[i];
        if (clause->body && some_subterm(clause->body, is_loading, NULL))
            return true;
    }
    return false;
}
