/* The closure domain. It follows a closure from where it is written to where it is called, so that
 * call(G, X, Y) is a known goal in the variant of map/3 that map(double, Xs, Ys) asks for. Only the
 * arguments that layout.c marks as called are followed, so nearly every value is empty. */
#include "analyses/closures.h"

#include "analyses/layout.h"

static const Closures none = {.value.size = sizeof(Closures)};

static const Closures *as_closures(const Value *value)
{
    return (const Closures *)value;
}

const Closure *closures_find(const Closures *closures, unsigned variable)
{
    for (unsigned i = 0; i < closures->count; i++)
        if (closures->items[i].holder == variable)
            return &closures->items[i];
    return NULL;
}

VarSet closures_holders(const Closures *closures)
{
    VarSet holders = {0};
    for (unsigned i = 0; i < closures->count; i++)
        varset_add(&holders, varset_of(closures->items[i].holder));
    return holders;
}

/* The closures, with this one for the holder, unless the holder already has one. */
static const Closures *with(Arena *arena, const Closures *old, unsigned holder, Closure closure)
{
    if (!closure.functor || closures_find(old, holder))
        return old;
    size_t size = old->value.size + sizeof(Closure);
    Closures *closures = arena_alloc(arena, size);
    closures->value.size = size;
    closures->count = old->count + 1;
    unsigned place = 0;
    for (unsigned i = 0; i < old->count; i++) {
        bool earlier = old->items[i].holder < holder;
        closures->items[earlier ? i : i + 1] = old->items[i];
        place += earlier;
    }
    closure.holder = holder;
    closures->items[place] = closure;
    return closures;
}

/* Its functor is NULL if it is not known. */
static Closure closure_of(const Closures *closures, const Argument *argument)
{
    if (!argument->called)
        return (Closure){0};
    if (argument->term->kind != TERM_VARIABLE)
        return (Closure){.functor = term_functor(argument->term)};
    const Closure *held = closures_find(closures, argument->term->variable->index);
    return held ? *held : (Closure){0};
}

static const Closures *with_argument(Arena *arena, const Closures *closures, const Argument *holder,
                                     Closure closure)
{
    if (holder->term->kind != TERM_VARIABLE)
        return closures;
    return with(arena, closures, holder->term->variable->index, closure);
}

static const Value *describe(Arena *arena G_GNUC_UNUSED,
                             const Description *description G_GNUC_UNUSED)
{
    return &none.value;
}

static const Value *project(Arena *arena, const Value *state, Arguments goal)
{
    const Closures *pattern = &none;
    for (unsigned i = 0; i < goal.count; i++)
        pattern = with(arena, pattern, formal_variable(i),
                       closure_of(as_closures(state), &goal.items[i]));
    return &pattern->value;
}

const Value *closures_note_ground(Arena *arena, const Closures *pattern, Arguments goal,
                                  VarSet nonground)
{
    if (pattern->count == 0)
        return &pattern->value;
    Closures *noted = arena_copy(arena, pattern, pattern->value.size);
    for (unsigned i = 0; i < noted->count; i++) {
        Closure *closure = &noted->items[i];
        const Argument *argument = &goal.items[closure->holder - formal_variable(0)];
        if (!varset_meets(argument->variables, nonground))
            closure->ground = positions_below(closure->functor->arity);
        for (unsigned j = 0; j < MIN(term_arity(argument->term), MOST_ARGUMENTS); j++)
            if (!varset_meets(argument_of(argument->term->args[j]).variables, nonground))
                closure->ground |= position(j);
    }
    return &noted->value;
}

static const Value *enter(Arena *arena, const Value *call, Arguments head,
                          unsigned variable_count G_GNUC_UNUSED)
{
    const Closures *pattern = as_closures(call), *state = &none;
    for (unsigned i = 0; i < pattern->count; i++)
        state =
            with_argument(arena, state, &head.items[pattern->items[i].holder - formal_variable(0)],
                          pattern->items[i]);
    return &state->value;
}

/* Closures are followed into a call, but not out of it. */
static const Value *leave(Arena *arena G_GNUC_UNUSED, const Value *state G_GNUC_UNUSED,
                          Arguments head G_GNUC_UNUSED)
{
    return &none.value;
}

static const Value *extend(Arena *arena G_GNUC_UNUSED, const Value *state,
                           Arguments goal G_GNUC_UNUSED, const Value *success G_GNUC_UNUSED,
                           VarSet open G_GNUC_UNUSED)
{
    return state;
}

static const Value *unify(Arena *arena, const Value *state, const Argument *left,
                          const Argument *right)
{
    const Closures *closures = as_closures(state);
    closures = with_argument(arena, closures, left, closure_of(closures, right));
    return &with_argument(arena, closures, right, closure_of(closures, left))->value;
}

static const Value *join(Arena *arena, const Value *left, const Value *right)
{
    const Closures *joined = &none;
    for (unsigned i = 0; i < as_closures(left)->count; i++) {
        Closure closure = as_closures(left)->items[i];
        const Closure *other = closures_find(as_closures(right), closure.holder);
        if (other && other->functor == closure.functor) {
            closure.ground &= other->ground;
            joined = with(arena, joined, closure.holder, closure);
        }
    }
    return &joined->value;
}

static const Value *keep(Arena *arena G_GNUC_UNUSED, const Value *state, VarSet live G_GNUC_UNUSED)
{
    return state;
}

/* Not even destructive assignment changes a term's functor. */
static const Value *havoc(Arena *arena, const Value *state, VarSet variables)
{
    if (as_closures(state)->count == 0)
        return state;
    Closures *closures = arena_copy(arena, state, state->size);
    for (unsigned i = 0; i < closures->count; i++)
        if (varset_has(variables, closures->items[i].holder))
            closures->items[i].ground = 0;
    return &closures->value;
}

const Domain closures_domain = {describe, project, enter, leave, extend, unify, join, keep, havoc};
