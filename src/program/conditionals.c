/* Conditional compilation. No condition is run, so any branch may be the live one: the clauses of
 * all branches are kept, and their predicates marked `conditional`.
 *
 *     :- if(\+ current_predicate(sum/2)).
 *     sum(...) :- ...
 *     :- endif.
 *
 * Here a call of sum/2 may run a definition that cannot be seen. So a predicate is known only if it
 * is surely defined: outside any `if`, or in every branch of one that has an `else`. */
#include "program/loader.h"

typedef struct Conditional {
    Span span;
    bool has_else;
    GHashTable *in_branch; /* the predicates that this branch surely defines */
    GHashTable *in_all;    /* and that all before it do; NULL in the first */
} Conditional;

static void clear_conditional(void *pointer)
{
    Conditional *conditional = pointer;
    g_clear_pointer(&conditional->in_branch, g_hash_table_unref);
    g_clear_pointer(&conditional->in_all, g_hash_table_unref);
}

GArray *conditionals_new(void)
{
    GArray *stack = g_array_new(false, false, sizeof(Conditional));
    g_array_set_clear_func(stack, clear_conditional);
    return stack;
}

static Conditional *innermost(const Loader *loader)
{
    const GArray *stack = loader->module->conditionals;
    return stack->len > 0 ? &g_array_index(stack, Conditional, stack->len - 1) : NULL;
}

void conditionals_note_clause(Loader *loader, Predicate *predicate)
{
    const Conditional *conditional = innermost(loader);
    predicate->conditional |= conditional != NULL;
    g_hash_table_add(conditional ? conditional->in_branch : loader->surely_defined, predicate);
}

static gboolean is_absent(void *predicate, G_GNUC_UNUSED void *value, void *set)
{
    return !g_hash_table_contains(set, predicate);
}

static void end_branch(Conditional *conditional)
{
    if (conditional->in_all) {
        g_hash_table_foreach_remove(conditional->in_all, is_absent, conditional->in_branch);
        g_hash_table_unref(conditional->in_branch);
    } else {
        conditional->in_all = conditional->in_branch;
    }
    conditional->in_branch = g_hash_table_new(NULL, NULL);
}

static void end_conditional(Loader *loader)
{
    Conditional *conditional = innermost(loader);
    end_branch(conditional);
    g_autoptr(GList) defined =
        conditional->has_else ? g_hash_table_get_keys(conditional->in_all) : NULL;
    g_array_set_size(loader->module->conditionals, loader->module->conditionals->len - 1);
    for (const GList *predicate = defined; predicate; predicate = predicate->next)
        conditionals_note_clause(loader, predicate->data);
}

static void complain(Loader *loader, Span span, const char *word, const char *fault)
{
    if (loader_in_main_text(loader))
        diagnostics_add(loader->diagnostics, SEVERITY_ERROR, loader->file->source, span,
                        "this %s %s", word, fault);
}

bool conditionals_obey(Loader *loader, const Term *directive)
{
    const Functor *functor = term_functor(directive);
    Conditional *conditional = innermost(loader);
    bool ends = functor == FUNCTOR("endif", 0);
    if (functor == FUNCTOR("if", 1)) {
        Conditional opened = {directive->span, .in_branch = g_hash_table_new(NULL, NULL)};
        g_array_append_val(loader->module->conditionals, opened);
    } else if (!ends && functor != FUNCTOR("elif", 1) && functor != FUNCTOR("else", 0)) {
        return false;
    } else if (!conditional || (conditional->has_else && !ends)) {
        complain(loader, directive->span, functor->name->text,
                 conditional ? "comes after the else" : "has no if");
    } else if (ends) {
        end_conditional(loader);
    } else {
        end_branch(conditional);
        conditional->has_else = functor == FUNCTOR("else", 0);
    }
    return true;
}

void conditionals_close(Loader *loader, unsigned count)
{
    if (loader->module->conditionals->len <= count)
        return;
    complain(loader, innermost(loader)->span, "if", "has no endif");
    g_array_set_size(loader->module->conditionals, count);
}
