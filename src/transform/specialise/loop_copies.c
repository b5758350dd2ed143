#include "transform/specialise/loop_copies.h"

#include "program/builtins.h"
#include "syntax/namer.h"

#include <string.h>

/* NULL if the loop has none. */
static Version *copy_of(const Specialiser *specialiser, const Loop *loop)
{
    const GPtrArray *specials = versions_of(specialiser->versions, loop->predicate)->specials;
    return specials->len > 0 ? g_ptr_array_index(specials, 0) : NULL;
}

static Version *add_version(const Specialiser *specialiser, const Loop *loop)
{
    Version *version = version_new(specialiser->arena, VERSION_SPECIAL, loop->predicate);
    version->loop = loop;
    version->modes = loop->modes;
    g_ptr_array_add(specialiser->versions->predicates[loop->predicate->id].specials, version);
    return version;
}

void loop_copies_add(const Specialiser *specialiser)
{
    const GPtrArray *loops = loops_all(specialiser->planner->loops);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        if (loop->kind != LOOP_PAR_FORM)
            add_version(specialiser, loop)->variant =
                analysis_suppose(specialiser->planner->analysis, loop->predicate, loop->modes);
    }
}

/* A par_ form is chosen call by call, and not by modes, so its version is made only now. */
static void rename_call(const Version *caller, G_GNUC_UNUSED const Conjunction *conjunction,
                        const Goal *goal, void *context)
{
    const Specialiser *specialiser = context;
    if (!loops_rename_call(specialiser->planner->loops, goal))
        return;
    const Loop *loop = loop_of_predicate(specialiser->planner->loops, goal->callee);
    Version *form = copy_of(specialiser, loop);
    g_hash_table_insert(caller->targets, (void *)goal,
                        form ? form : add_version(specialiser, loop));
}

static void test_call(const Version *caller, const Conjunction *conjunction, const Goal *goal,
                      void *context)
{
    const Specialiser *specialiser = context;
    const Loop *loop = loop_of_predicate(specialiser->planner->loops, goal->callee);
    if (!loop || !loop->call || loop->kind == LOOP_PAR_FORM ||
        g_hash_table_contains(caller->targets, goal) ||
        !goal_can_be_redirected(specialiser->planner->program, conjunction, goal))
        return;
    PredicatePlan *callee = &specialiser->versions->predicates[goal->callee->id];
    if (!callee->testing) {
        callee->testing = version_new(specialiser->arena, VERSION_SPECIAL, goal->callee);
        g_hash_table_insert(callee->testing->targets, (void *)loop->call,
                            copy_of(specialiser, loop));
    }
    g_hash_table_insert(caller->targets, (void *)goal, callee->testing);
}

void loop_copies_route(Specialiser *specialiser, const GPtrArray *callers)
{
    for (unsigned i = 0; i < callers->len; i++) {
        const Version *version = g_ptr_array_index(callers, i);
        version_each_call(version, rename_call, specialiser);
        if (!specialiser->planner->options.no_indep &&
            !specialiser->repeated[version->predicate->id])
            version_each_call(version, test_call, specialiser);
    }
}

/* Only one file in a name space can define main/0, and on SWI-Prolog a module has its own. */
static bool may_use_short_names(const Planner *planner)
{
    const Predicate *main = program_find(planner->program, FUNCTOR("main", 0));
    return (main && !main->frozen) ||
           (planner->program->module && planner->options.target->has_modules);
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

/* The context is NULL if the text has no name of a loop at all. */
static bool is_in_text(const Atom *name, const void *context)
{
    const Source *source = context;
    return source && memmem(source->text, source->length, name->text, name->length);
}

static const Atom *name_loop(Namer *namer, const Planner *planner, const Loop *loop)
{
    g_autoptr(GString) ending = g_string_new(NULL);
    if (!may_use_short_names(planner))
        append_owner(ending, loop);
    return namer_predicate(namer, generated_name(loop->predicate->functor->name, "loop")->text, "",
                           ending->str);
}

/* A name is taken if it occurs anywhere in the text. That also keeps the names of the loop's
 * helpers free, since 'total$loop_run' and the rest all start with it. */
void loop_copies_name(const Specialiser *specialiser)
{
    const GPtrArray *loops = loops_all(specialiser->planner->loops);
    const Source *source = specialiser->planner->program->source;
    g_autoptr(Namer) namer =
        namer_new(is_in_text, is_in_text(ATOM("$loop"), source) ? source : NULL);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        Version *version = copy_of(specialiser, loop);
        if (!version)
            continue;
        if (loop->kind == LOOP_PAR_FORM) {
            version->name = builtin_parallel_form(loop->predicate->functor)->name;
            continue;
        }
        version->name = name_loop(namer, specialiser->planner, loop);
        Version *testing = versions_of(specialiser->versions, loop->predicate)->testing;
        if (testing) {
            g_autofree char *name = g_strconcat(version->name->text, "_test", NULL);
            testing->name = atom_intern(name);
        }
    }
}
