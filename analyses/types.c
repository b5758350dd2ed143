/* The type domain. A type is a set of kinds (integer, float, atom, list, structure), and for a list
 * the kinds of its elements. A term that may be unbound has every kind, so no binding makes a type
 * false: unification is intersection, and the domain needs to know nothing of aliasing. */
#include "analyses/types.h"

static const Types *as_types(const Value *value)
{
    return (const Types *)value;
}

static Type normal(Type type)
{
    if (!type.elements)
        type.kinds &= ~KIND_CELLS;
    if (!(type.kinds & KIND_CELLS))
        type.elements = 0;
    return type;
}

Type type_meet(Type left, Type right)
{
    return normal((Type){left.kinds & right.kinds, left.elements & right.elements});
}

static Types *types_new(Arena *arena, unsigned arity, unsigned variable_count)
{
    size_t size = sizeof(Types) + (arity + variable_count) * sizeof(Type);
    Types *types = arena_alloc(arena, size);
    types->value.size = size;
    types->arity = arity;
    types->variable_count = variable_count;
    return types;
}

static Types *types_copy(Arena *arena, const Value *value)
{
    return arena_copy(arena, value, value->size);
}

static unsigned slot_of(const Types *types, unsigned variable)
{
    return variable < MOST_VARIABLES ? types->arity + variable : variable - MOST_VARIABLES;
}

Type types_of_variable(const Types *types, unsigned variable)
{
    return types->items[slot_of(types, variable)];
}

static Type type_of_list(const Types *types, const Term *list)
{
    unsigned elements = 0;
    do {
        elements |= types_of_term(types, list->args[0]).kinds;
        list = list->args[1];
    } while (term_is(list, functor_list) && !list->quoted);
    Type tail = types_of_term(types, list);
    unsigned kinds = KIND_CELLS | (type_within(tail, KIND_LIST) ? 0 : KIND_STRUCTURE);
    return normal((Type){kinds, elements | tail.elements});
}

static Type type_as_read(const Types *types, const Term *term)
{
    switch (term->kind) {
    case TERM_VARIABLE:
        return types_of_variable(types, term->variable->index);
    case TERM_INTEGER:
    case TERM_BIG_INTEGER:
        return (Type){KIND_INTEGER, 0};
    case TERM_FLOAT:
        return (Type){KIND_FLOAT, 0};
    case TERM_ATOM:
        return (Type){term->atom == &atom_nil ? KIND_NIL : KIND_ATOM, 0};
    case TERM_COMPOUND:
        return term_is(term, functor_list) ? type_of_list(types, term) : (Type){KIND_STRUCTURE, 0};
    case TERM_STRING:
        return (Type){KIND_OTHER, 0};
    default:
        return (Type){KIND_OTHER | KIND_STRUCTURE, 0};
    }
}

/* Quoted text may be a string wherever the program ends up running. */
Type types_of_term(const Types *types, const Term *term)
{
    if (!term)
        return TYPE_ANY;
    Type type = type_as_read(types, term);
    type.kinds |= term->quoted ? KIND_OTHER : 0;
    return type;
}

/* Narrows the open variables so that the term has the type. False if it cannot have it. */
static bool constrain(Types *types, const Term *term, Type type, VarSet open)
{
    if (!term || type.kinds & KIND_UNBOUND)
        return true;
    for (; term_is(term, functor_list) && !term->quoted && !(type.kinds & KIND_STRUCTURE);
         term = term->args[1]) {
        if (!(type.kinds & KIND_CELLS) ||
            !constrain(types, term->args[0], normal((Type){type.elements, KIND_ANY}), open))
            return false;
        type.kinds = KIND_LIST;
    }
    Type meet = type_meet(types_of_term(types, term), type);
    if (term->kind == TERM_VARIABLE && varset_has(open, term->variable->index))
        types->items[slot_of(types, term->variable->index)] = meet;
    return meet.kinds != 0;
}

static VarSet everything(void)
{
    VarSet all;
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        all.words[i] = ~(uint64_t)0;
    return all;
}

static const Value *describe(Arena *arena, const Description *description)
{
    Types *pattern = types_new(arena, description->arity, 0);
    for (unsigned i = 0; i < description->arity; i++)
        pattern->items[i] = normal(description->claims[i].type);
    return &pattern->value;
}

static const Value *project(Arena *arena, const Value *state, Arguments goal)
{
    Types *pattern = types_new(arena, goal.count, 0);
    for (unsigned i = 0; i < goal.count; i++)
        pattern->items[i] = types_of_term(as_types(state), goal.items[i].term);
    return &pattern->value;
}

static const Value *enter(Arena *arena, const Value *call, Arguments head, unsigned variable_count)
{
    Types *types = types_new(arena, head.count, variable_count);
    for (unsigned i = 0; i < head.count + variable_count; i++)
        types->items[i] = i < head.count ? as_types(call)->items[i] : TYPE_ANY;
    for (unsigned i = 0; i < head.count; i++)
        if (!constrain(types, head.items[i].term, types->items[i], everything()))
            return NULL;
    return &types->value;
}

static const Value *leave(Arena *arena, const Value *state, Arguments head)
{
    const Types *types = as_types(state);
    Types *pattern = types_new(arena, head.count, 0);
    for (unsigned i = 0; i < head.count; i++) {
        pattern->items[i] = type_meet(types->items[i], types_of_term(types, head.items[i].term));
        if (!pattern->items[i].kinds)
            return NULL;
    }
    return &pattern->value;
}

static const Value *extend(Arena *arena, const Value *state, Arguments goal, const Value *success,
                           VarSet open)
{
    Types *types = types_copy(arena, state);
    for (unsigned i = 0; i < goal.count; i++)
        if (!constrain(types, goal.items[i].term, as_types(success)->items[i], open))
            return NULL;
    return &types->value;
}

static const Value *unify(Arena *arena, const Value *state, const Argument *left,
                          const Argument *right)
{
    Types *types = types_copy(arena, state);
    bool possible = constrain(types, left->term, types_of_term(types, right->term), everything()) &&
                    constrain(types, right->term, types_of_term(types, left->term), everything());
    return possible ? &types->value : NULL;
}

static const Value *join(Arena *arena, const Value *left, const Value *right)
{
    Types *types = types_copy(arena, left);
    for (unsigned i = 0; i < (unsigned)types->arity + types->variable_count; i++) {
        types->items[i].kinds |= as_types(right)->items[i].kinds;
        types->items[i].elements |= as_types(right)->items[i].elements;
    }
    return &types->value;
}

/* The types of dead variables are kept, because those of the head's make up the answer's. */
static const Value *keep(Arena *arena G_GNUC_UNUSED, const Value *state, VarSet live G_GNUC_UNUSED)
{
    return state;
}

/* Not even destructive assignment makes a list of another structure. */
static const Value *havoc(Arena *arena, const Value *state, VarSet variables)
{
    Types *types = types_copy(arena, state);
    for (unsigned variable; varset_take(&variables, &variable);)
        if (!type_within(types_of_variable(types, variable), KIND_STRUCTURE))
            types->items[slot_of(types, variable)] = TYPE_ANY;
    return &types->value;
}

const Domain types_domain = {describe, project, enter, leave, extend, unify, join, keep, havoc};

VarSet types_narrowed(const Types *before, const Types *after)
{
    VarSet changed = {0};
    for (unsigned i = 0; i < before->variable_count; i++) {
        Type old = types_of_variable(before, i), new = types_of_variable(after, i);
        if ((old.kinds & ~new.kinds) || (old.elements & ~new.elements))
            varset_add(&changed, varset_of(i));
    }
    return changed;
}
