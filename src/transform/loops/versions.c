#include "transform/loops/versions.h"

#include "program/builtins.h"
#include "transform/specialise/specialiser.h"

#include <string.h>

bool plan_leaves_to_loop(const Plan *plan, const Predicate *predicate)
{
    const Loop *loop = loop_of_predicate(plan->loops, predicate);
    return loop && loop->takes_every_call;
}

Version *plan_loop_version(const Plan *plan, const Loop *loop)
{
    const GPtrArray *specials = plan_of_predicate(plan, loop->predicate)->specials;
    return specials->len > 0 ? g_ptr_array_index(specials, 0) : NULL;
}

const Atom *plan_loop_callee(const Plan *plan, const Loop *loop, const Term *goal)
{
    const Variant *callee = g_hash_table_lookup(loop->callees, goal);
    const Version *copy = callee ? routing_find_copy(plan, callee) : NULL;
    return copy ? copy->name : term_functor(goal)->name;
}

static Version *add_version(Plan *plan, const Loop *loop)
{
    Version *version = version_new(plan->arena, VERSION_SPECIAL, loop->predicate);
    version->loop = loop;
    version->modes = loop->modes;
    g_ptr_array_add(plan->predicates[loop->predicate->id].specials, version);
    return version;
}

void plan_add_loops(Plan *plan)
{
    const GPtrArray *loops = loops_all(plan->loops);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        if (loop->kind != LOOP_PAR_FORM)
            add_version(plan, loop)->variant =
                analysis_suppose(plan->analysis, loop->predicate, loop->modes);
    }
}

/* A par_ form is chosen call by call, and not by modes, so its version is made only now. */
static void rename_call(Version *caller, G_GNUC_UNUSED const Conjunction *conjunction,
                        const Goal *goal, void *context)
{
    Plan *plan = context;
    if (!loops_rename_call(plan->loops, goal))
        return;
    const Loop *loop = loop_of_predicate(plan->loops, goal->callee);
    Version *form = plan_loop_version(plan, loop);
    g_hash_table_insert(caller->targets, (void *)goal, form ? form : add_version(plan, loop));
}

static void test_call(Version *caller, const Conjunction *conjunction, const Goal *goal,
                      void *context)
{
    Plan *plan = context;
    const Loop *loop = loop_of_predicate(plan->loops, goal->callee);
    if (!loop || !loop->call || loop->kind == LOOP_PAR_FORM ||
        g_hash_table_contains(caller->targets, goal) ||
        !goal_can_be_redirected(plan->program, conjunction, goal))
        return;
    PredicatePlan *callee = &plan->predicates[goal->callee->id];
    if (!callee->testing) {
        callee->testing = version_new(plan->arena, VERSION_SPECIAL, goal->callee);
        g_hash_table_insert(callee->testing->targets, (void *)loop->call,
                            plan_loop_version(plan, loop));
    }
    g_hash_table_insert(caller->targets, (void *)goal, callee->testing);
}

void plan_test_library_loops(Plan *plan, const GPtrArray *versions, const bool *repeated)
{
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = g_ptr_array_index(versions, i);
        version_each_call(version, rename_call, plan);
        if (!plan->options.no_indep && !repeated[version->predicate->id])
            version_each_call(version, test_call, plan);
    }
}

/* Only one file in a name space can define main/0, and on SWI-Prolog a module has its own. */
static bool may_use_short_names(const Plan *plan)
{
    const Predicate *main = program_find(plan->program, FUNCTOR("main", 0));
    return (main && !main->frozen) || (plan->program->module && plan->options.target->has_modules);
}

/* Other files are annotated apart, and may have loops over foldl/4 or over another arity of this
 * name. What no other has is the predicate in whose clause the loop is written. */
static void append_owner(GString *name, const Loop *loop)
{
    const Functor *owner = loop->clause->predicate->functor;
    if (loop->call) {
        g_string_append_c(name, '_');
        for (const char *at = owner->name->text; *at; at++)
            g_string_append_printf(name, g_ascii_isalnum(*at) || *at == '_' ? "%c" : "%02x",
                                   (unsigned char)*at);
    }
    g_string_append_printf(name, "_%u", owner->arity);
}

static GString *propose_name(const Plan *plan, const Loop *loop, unsigned number)
{
    GString *name = g_string_append(g_string_new(loop->predicate->functor->name->text), "$loop");
    if (number > 1)
        g_string_append_printf(name, "%u", number);
    if (!may_use_short_names(plan))
        append_owner(name, loop);
    return name;
}

/* The names of a loop's helpers start with its own, so they are free if that is. */
void plan_name_loops(Plan *plan)
{
    const Source *source = plan->program->source;
    const GPtrArray *loops = loops_all(plan->loops);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        Version *version = plan_loop_version(plan, loop);
        if (!version)
            continue;
        if (loop->kind == LOOP_PAR_FORM) {
            version->name = builtin_parallel_form(loop->predicate->functor)->name;
            continue;
        }
        g_autoptr(GString) name = propose_name(plan, loop, 1);
        for (unsigned number = 2; memmem(source->text, source->length, name->str, name->len) ||
                                  !g_hash_table_add(taken, (void *)atom_intern(name->str));
             number++) {
            g_string_free(name, true);
            name = propose_name(plan, loop, number);
        }
        version->name = atom_intern(name->str);
        Version *testing = plan_of_predicate(plan, loop->predicate)->testing;
        if (testing)
            testing->name = atom_intern(g_string_append(name, "_test")->str);
    }
}
