#include "runtime/loader/annotations.h"

#include "runtime/builtins/flags.h"
#include "runtime/loader/library.h"
#include "runtime/machine/predicate.h"
#include "syntax/annotations.h"

#include <string.h>

/* One op/3 directive for an annotation's name. */
typedef struct OperatorDeclaration {
    const Source *file;
    const Functor *functor;
    Operator hidden;
    bool may_be_borrowed; /* it is just as annotate writes it, and the file has no such predicate */
    GPtrArray *goals;     /* of Term: the annotations and their tests in the clauses since */
} OperatorDeclaration;

static GList *declarations;  /* those not withdrawn, the newest first */
static GHashTable *borrowed; /* from a Functor to an array of the goals written with it */
static GSList *lacked_indep; /* the files that were opened while the program had no indep/2 */

static bool program_has_indep(void)
{
    return predicate_is_defined(program_predicate(FUNCTOR("indep", 2)));
}

void annotations_open_file(const Source *file)
{
    if (!program_has_indep())
        lacked_indep = g_slist_prepend(lacked_indep, (void *)file);
}

static const Functor *annotation_named(const Atom *name, AnnotationRole *role)
{
    for (*role = 0; *role < ROLE_NONE; *role += 1)
        for (int deterministic = 0; deterministic <= 1; deterministic++)
            if (annotation_functor(*role, deterministic)->name == name)
                return annotation_functor(*role, deterministic);
    return NULL;
}

static OperatorDeclaration *find_declaration(const Source *file, const Functor *functor)
{
    for (const GList *link = declarations; link; link = link->next) {
        OperatorDeclaration *declaration = link->data;
        if (declaration->functor == functor && (!file || declaration->file == file))
            return declaration;
    }
    return NULL;
}

/* annotate writes no indep/2 if the file, or one that it loads, defines it. */
static void keep_borrowed(void *goal, void *file)
{
    const Functor *functor = ((const Term *)goal)->functor;
    if (functor == FUNCTOR("indep", 2) && program_has_indep() && g_slist_find(lacked_indep, file))
        return;
    if (!borrowed)
        borrowed = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    if (!g_hash_table_contains(borrowed, functor))
        g_hash_table_insert(borrowed, (void *)functor, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(borrowed, functor), goal);
}

static bool withdraw(const Source *file, const Functor *functor)
{
    OperatorDeclaration *own = find_declaration(file, functor);
    if (!own || !own->may_be_borrowed)
        return false;
    if (own == find_declaration(NULL, functor))
        operators_define(current_syntax()->operators, functor->name, own->hidden);
    g_ptr_array_foreach(own->goals, keep_borrowed, (void *)file);
    declarations = g_list_remove(declarations, own);
    g_ptr_array_unref(own->goals);
    g_free(own);
    return true;
}

static bool obey_for_name(const Source *file, const Term *op, const Term *name)
{
    AnnotationRole role;
    OperatorType type;
    const Functor *functor = name->kind == TERM_ATOM ? annotation_named(name->atom, &role) : NULL;
    if (!functor || !operator_type_parse(op->args[1]->atom->text, &type) ||
        operator_type_class(type) != (role == ROLE_JOIN ? OPERATOR_POSTFIX : OPERATOR_INFIX))
        return false;
    const bool is_ours = name == op->args[2] && op->args[1]->atom == annotation_specifier(role);
    if (is_ours && op->args[0]->integer == 0 && withdraw(file, functor))
        return true;
    Operator hidden =
        operators_find(current_syntax()->operators, name->atom, operator_type_class(type));
    const OperatorDeclaration declaration = {
        file, functor, hidden.priority ? hidden : (Operator){0, type},
        is_ours && op->args[0]->integer == ANNOTATION_PRIORITY, g_ptr_array_new()};
    declarations = g_list_prepend(declarations, g_memdup2(&declaration, sizeof declaration));
    return false;
}

bool annotations_obey(const Source *file, const Term *directive)
{
    if (!term_is(directive, FUNCTOR("op", 3)) || directive->args[0]->kind != TERM_INTEGER ||
        directive->args[1]->kind != TERM_ATOM)
        return false;
    const Term *names = directive->args[2];
    for (; term_is(names, functor_list); names = names->args[1])
        obey_for_name(file, directive, names->args[0]);
    return obey_for_name(file, directive, names);
}

static void collect_tests(Term *condition, GPtrArray *tests)
{
    for (; term_is(condition, FUNCTOR(",", 2)); condition = condition->args[1])
        collect_tests(condition->args[0], tests);
    if (term_is(condition, FUNCTOR("indep", 2)))
        g_ptr_array_add(tests, condition);
}

/* Returns whether the term holds an annotation, or names a generated predicate. */
static bool collect(const Source *file, Term *term, GPtrArray *tests)
{
    bool is_annotated = false;
    for (unsigned arity; (arity = term_arity(term)); term = term->args[arity - 1]) {
        const bool is_annotation = annotation_role(term) != ROLE_NONE;
        const OperatorDeclaration *own =
            is_annotation ? find_declaration(file, term->functor) : NULL;
        if (own)
            g_ptr_array_add(own->goals, term);
        if (term->functor == FUNCTOR("->", 2))
            collect_tests(term->args[0], tests);
        is_annotated |= own || strchr(term->functor->name->text, '$');
        for (unsigned i = 0; i + 1 < arity; i++)
            is_annotated |= collect(file, term->args[i], tests);
    }
    return is_annotated;
}

/* Outside a condition, or in a clause that annotate has not touched, indep/2 may well be another
 * file's. */
void annotations_note_clause(const Source *file, Term *clause)
{
    const OperatorDeclaration *fork = find_declaration(file, annotation_functor(ROLE_FORK, false));
    OperatorDeclaration *defined = find_declaration(file, clause_functor(clause));
    if (defined)
        defined->may_be_borrowed = false;
    if (!declarations || !term_is(clause, FUNCTOR(":-", 2)))
        return;
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    if (collect(file, clause, tests) && fork)
        g_ptr_array_extend(fork->goals, tests, NULL, NULL);
}

/* Another name under which the library has the same predicate. */
static const Functor *synonym_of(const Term *goal)
{
    const AnnotationRole role = annotation_role(goal);
    if (role == ROLE_NONE)
        return FUNCTOR("$library_indep", 2);
    if (role == ROLE_SEARCH)
        return FUNCTOR("$library_search", 2);
    return annotation_functor(role, goal->functor == annotation_functor(role, false));
}

static gboolean rename_if_defined(void *functor, void *array, G_GNUC_UNUSED void *unused)
{
    if (!predicate_is_defined(program_predicate(functor)))
        return false;
    const GPtrArray *goals = array;
    for (unsigned i = 0; i < goals->len; i++) {
        Term *goal = g_ptr_array_index(goals, i);
        goal->functor = synonym_of(goal);
    }
    return true;
}

bool annotations_protect(void)
{
    return borrowed && g_hash_table_foreach_remove(borrowed, rename_if_defined, NULL) > 0;
}
