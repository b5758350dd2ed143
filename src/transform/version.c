#include "transform/version.h"

#include "syntax/namer.h"
#include "transform/modes.h"

static GHashTable *new_targets(Arena *arena)
{
    return arena_adopt(arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref);
}

Version *version_new(Arena *arena, VersionKind kind, const Predicate *predicate)
{
    Version *version = ARENA_NEW(arena, Version);
    version->kind = kind;
    version->predicate = predicate;
    version->name = predicate->functor->name;
    version->clauses = ARENA_ARRAY(arena, const ClausePlan *, predicate->clauses->len);
    version->targets = new_targets(arena);
    return version;
}

static bool is_in_program(const Atom *name, const void *program)
{
    return program_uses_name(program, name);
}

void version_name(Version *version, const Program *program, const GPtrArray *specials)
{
    static const char *const suffixes[] = {
        [VERSION_GENERAL] = "any", [VERSION_SPECIAL] = "par", [VERSION_SEQUENTIAL] = "seq"};
    g_autoptr(Namer) namer = namer_new(is_in_program, program);
    for (unsigned i = 0; i < specials->len; i++)
        namer_claim(namer, ((const Version *)specials->pdata[i])->name);
    const Atom *wish = generated_name(version->predicate->functor->name, suffixes[version->kind]);
    version->name = namer_predicate(namer, wish->text, "", "");
}

const Atom *name_for_copy(const Program *program, const Predicate *predicate, const char *suffix)
{
    const Functor *functor = predicate->functor;
    g_autoptr(GString) name = g_string_new(generated_name(functor->name, suffix)->text);
    for (unsigned id = 0; id < predicate->id; id++) {
        if (((const Predicate *)program->predicates->pdata[id])->functor->name == functor->name) {
            g_string_append_printf(name, "_of%u", functor->arity);
            break;
        }
    }
    g_autoptr(Namer) namer = namer_new(is_in_program, program);
    return namer_predicate(namer, name->str, "_", "");
}

bool version_forks(const Version *version)
{
    for (unsigned i = 0; i < version->predicate->clauses->len; i++)
        if (version->clauses[i] &&
            (version->clauses[i]->rewritten || version->clauses[i]->shares_search))
            return true;
    return false;
}

void version_each_call(const Version *version, CallVisitor *visit, void *context)
{
    for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(version->predicate, number);
        for (unsigned id = 0; id < clause->conjunction_count; id++) {
            const Conjunction *conjunction = clause->conjunctions[id];
            for (unsigned i = 0; i < conjunction->goal_count; i++)
                if (conjunction->goals[i]->kind == GOAL_CALL)
                    visit(version, conjunction, conjunction->goals[i], context);
        }
    }
}

static Versions *versions_new(unsigned count, Arena *arena)
{
    Versions *versions = ARENA_NEW(arena, Versions);
    *versions = (Versions){ARENA_ARRAY(arena, PredicatePlan, count), count};
    for (unsigned id = 0; id < count; id++)
        versions->predicates[id].specials =
            arena_adopt(arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
    return versions;
}

const Versions *versions_as_written(const Planner *planner, Arena *arena, Diagnostics *diagnostics)
{
    const Program *program = planner->program;
    Versions *versions = versions_new(program->predicates->len, arena);
    for (unsigned id = 0; id < versions->count; id++)
        versions->predicates[id].general =
            version_new(arena, VERSION_GENERAL, program->predicates->pdata[id]);
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        if (clause->goal_count >= 2)
            versions->predicates[clause->predicate->id].general->clauses[clause->number] =
                plan_clause(planner, clause, NULL, arena, diagnostics);
    }
    return versions;
}

/* `successors` has the new Version for each earlier one, which may be NULL. */
static Version *derive_version(const Version *earlier, GHashTable *successors, Arena *arena)
{
    if (!earlier)
        return NULL;
    Version *version = arena_copy(arena, earlier, sizeof *earlier);
    version->clauses = arena_copy(arena, earlier->clauses,
                                  earlier->predicate->clauses->len * sizeof(const ClausePlan *));
    version->targets = new_targets(arena);
    g_hash_table_insert(successors, (void *)earlier, version);
    return version;
}

static void derive_calls(void *key, void *value, void *successors)
{
    const Version *earlier = key;
    Version *version = value;
    version->threshold.below = g_hash_table_lookup(successors, earlier->threshold.below);
    GHashTableIter targets;
    g_hash_table_iter_init(&targets, earlier->targets);
    for (void *goal, *target; g_hash_table_iter_next(&targets, &goal, &target);)
        g_hash_table_insert(version->targets, goal, g_hash_table_lookup(successors, target));
}

Versions *versions_derive(const Versions *earlier, Arena *arena)
{
    Versions *versions = versions_new(earlier->count, arena);
    g_autoptr(GHashTable) successors = g_hash_table_new(NULL, NULL);
    for (unsigned id = 0; id < earlier->count; id++) {
        const PredicatePlan *from = &earlier->predicates[id];
        PredicatePlan *to = &versions->predicates[id];
        GPtrArray *specials = to->specials;
        for (unsigned i = 0; i < from->specials->len; i++)
            g_ptr_array_add(specials, derive_version(from->specials->pdata[i], successors, arena));
        *to = *from;
        to->specials = specials;
        to->general = derive_version(from->general, successors, arena);
        to->sequential = derive_version(from->sequential, successors, arena);
        to->testing = derive_version(from->testing, successors, arena);
    }
    g_hash_table_foreach(successors, derive_calls, successors);
    return versions;
}

GPtrArray *versions_list(const Versions *versions)
{
    GPtrArray *list = g_ptr_array_new();
    for (unsigned id = 0; id < versions->count; id++) {
        const PredicatePlan *planned = &versions->predicates[id];
        g_ptr_array_add(list, planned->general);
        g_ptr_array_extend(list, planned->specials, NULL, NULL);
        if (planned->sequential)
            g_ptr_array_add(list, planned->sequential);
    }
    return list;
}

static int by_component(const void *left, const void *right)
{
    return (int)version_component(*(const Version *const *)left) -
           (int)version_component(*(const Version *const *)right);
}

GPtrArray *versions_callees_first(const Versions *versions)
{
    GPtrArray *list = versions_list(versions);
    g_ptr_array_sort(list, by_component);
    return list;
}

const Version *versions_find_copy(const Versions *versions, const Variant *callee)
{
    const GPtrArray *specials = versions_of(versions, callee->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++) {
        const Version *copy = g_ptr_array_index(specials, i);
        if (copy->modes && modes_fit(copy->modes, callee))
            return copy;
    }
    return NULL;
}
