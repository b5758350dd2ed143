#include "program/host.h"

#include "program/declarations.h"
#include "program/loader.h"

#include <string.h>

static unsigned input_count(const Builtin *row, const Functor *functor)
{
    unsigned arity = functor->arity;
    bool only_tests = row->rule == RULE_COMPARE || (row->traits & ~TRAIT_CORE) == TRAIT_FAILS;
    if (functor == FUNCTOR("functor", 3))
        return 1;
    return arity == 0 || only_tests || row->signature[arity - 1] == '-' ? arity : arity - 1;
}

static bool grounds_outputs(const Builtin *row, const Functor *functor)
{
    unsigned arity = functor->arity;
    bool may_invent = (row->traits & TRAIT_LOOPS) && !row->single_if;
    return functor == FUNCTOR("append", 3) ||
           (arity > 0 && !may_invent && strchr("gintalsSpPc", row->signature[arity - 1]));
}

static HostBuiltin describe_builtin(const Functor *functor)
{
    const Builtin *row = functor ? builtin_find(functor) : NULL;
    if (!row)
        return (HostBuiltin){0};
    HostBuiltin builtin = {
        .exists = true,
        .is_reserved = row->traits & TRAIT_CORE,
        .calls_goals = strpbrk(row->signature, "0G") != NULL,
        .input_count = input_count(row, functor),
        .grounds_outputs = grounds_outputs(row, functor),
        .is_output = row->effects & (EFFECT_OUTPUT | EFFECT_HALT),
        .may_repeat = row->traits & TRAIT_REPEATS,
    };
    for (unsigned i = 0; i < functor->arity; i++)
        builtin.goal_arguments |= row->signature[i] == '0' ? 1U << i : 0;
    return builtin;
}

static const Functor *read_entry(Arena *arena, const char *text, const bool **is_ground)
{
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    const Declaration *entry = declaration_parse_entry(arena, text, ignored);
    if (!entry)
        return NULL;
    bool *ground = ARENA_ARRAY(arena, bool, entry->functor->arity);
    for (unsigned i = 0; i < entry->functor->arity; i++)
        ground[i] = entry->call[i].mode == MODE_GROUND;
    *is_ground = ground;
    return entry->functor;
}

const Host prolog_host = {describe_builtin, directive_goal, read_entry};
