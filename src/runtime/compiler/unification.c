/* Code that builds terms and matches them.
 *
 * A ground term is built once, beside the code, and shared. Any other is built from the inside out,
 * and matched from the outside in. Both loop along last arguments, so a long list needs no depth.
 */
#include "runtime/compiler/translation.h"

#include "runtime/machine/literal.h"

static const Term *last_argument(const Term *compound)
{
    return compound->args[compound->functor->arity - 1];
}

static bool is_ground_term(const Term *term)
{
    for (; term->kind == TERM_COMPOUND; term = last_argument(term)) {
        for (size_t i = 0; i + 1 < term->functor->arity; i++) {
            if (!is_ground_term(term->args[i]))
                return false;
        }
    }
    return term->kind != TERM_VARIABLE;
}

/* How many compounds along the last arguments hold a variable. What follows is a variable or is
 * ground. */
static size_t open_spine_length(const Term *term)
{
    size_t length = 0;
    size_t open = 0;
    for (; term->kind == TERM_COMPOUND; term = last_argument(term)) {
        length++;
        for (size_t i = 0; open < length && i + 1 < term->functor->arity; i++) {
            if (!is_ground_term(term->args[i]))
                open = length;
        }
    }
    return term->kind == TERM_VARIABLE ? length : open;
}

static Cell *allocate_constant(void *arena, size_t cells)
{
    return ARENA_ARRAY(arena, Cell, cells);
}

static Cell constant_of(const Term *ground)
{
    const Cell immediate = immediate_literal(ground);
    if (immediate != NO_CELL)
        return immediate;
    return build_literal(&(CellSource){allocate_constant, code_arena()}, ground, NULL);
}

static void emit_write_argument(Translation *translation, const Term *argument)
{
    Block *block = translation->block;
    if (is_unseen(translation, argument))
        EMIT(block, write_variable, DEFINE(mark_seen(translation, argument)));
    else if (argument->kind == TERM_VARIABLE)
        EMIT(block, write_value, USE(state_of(translation, argument)->value));
    else
        EMIT(block, write_constant, WORD(cell, constant_of(argument)));
}

/* `last` is the value of the last argument if that has been built, or else NULL. */
static void emit_compound(Translation *translation, const Term *term, const Value *last, Value into)
{
    Block *block = translation->block;
    const size_t arity = term->functor->arity;
    const Value **built = ARENA_ARRAY(block->arena, const Value *, arity);
    built[arity - 1] = last;
    for (size_t i = 0; i + 1 < arity; i++) {
        if (term->args[i]->kind == TERM_COMPOUND && !is_ground_term(term->args[i])) {
            const Value value = emit_term(translation, term->args[i]);
            built[i] = arena_copy(block->arena, &value, sizeof value);
        }
    }
    use_heap(translation, compound_cells(term->functor));
    if (term->functor == functor_list)
        EMIT(block, put_list, DEFINE(into));
    else
        EMIT(block, put_structure, DEFINE(into), WORD(cell, functor_header(term->functor)));
    for (size_t i = 0; i < arity; i++) {
        if (built[i])
            EMIT(block, write_value, USE(*built[i]));
        else
            emit_write_argument(translation, term->args[i]);
    }
}

static void emit_term_into(Translation *translation, const Term *term, Value into)
{
    Block *block = translation->block;
    if (term->kind == TERM_VARIABLE) {
        const Value value = emit_term(translation, term);
        EMIT(block, move, DEFINE(into), USE(value));
        return;
    }
    const size_t length = open_spine_length(term);
    if (length == 0) {
        EMIT(block, set_constant, DEFINE(into), WORD(cell, constant_of(term)));
        return;
    }
    const Term **spine = ARENA_ARRAY(block->arena, const Term *, length);
    for (size_t i = 0; i < length; i++, term = last_argument(term))
        spine[i] = term;
    Value inner = 0;
    for (size_t i = length; i-- > 0;) {
        const Value outer = i == 0 ? into : block_new_value(block);
        emit_compound(translation, spine[i], i + 1 < length ? &inner : NULL, outer);
        inner = outer;
    }
}

Value emit_term(Translation *translation, const Term *term)
{
    if (term->kind != TERM_VARIABLE) {
        const Value value = block_new_value(translation->block);
        emit_term_into(translation, term, value);
        return value;
    }
    if (is_unseen(translation, term)) {
        use_heap(translation, 1);
        EMIT(translation->block, new_variable, DEFINE(mark_seen(translation, term)));
    }
    return state_of(translation, term)->value;
}

/* Matches a variable or a ground term. */
static void emit_match_closed(Translation *translation, Value value, const Term *pattern)
{
    Block *block = translation->block;
    if (is_unseen(translation, pattern)) {
        EMIT(block, move, DEFINE(mark_seen(translation, pattern)), USE(value));
    } else if (immediate_literal(pattern) != NO_CELL) {
        EMIT(block, get_constant, USE(value), WORD(cell, immediate_literal(pattern)));
    } else if (pattern->kind == TERM_VARIABLE) {
        EMIT(block, unify, USE(value), USE(state_of(translation, pattern)->value));
    } else {
        const Value constant = block_new_value(block);
        EMIT(block, set_constant, DEFINE(constant), WORD(cell, constant_of(pattern)));
        EMIT(block, unify, USE(value), USE(constant));
    }
}

static bool needs_own_match(const Term *argument)
{
    return argument->kind != TERM_VARIABLE && immediate_literal(argument) == NO_CELL;
}

/* For an argument that needs its own match, returns the value to match it with. */
static Value emit_unify_argument(Translation *translation, const Term *argument)
{
    Block *block = translation->block;
    Value value = 0;
    if (needs_own_match(argument)) {
        value = block_new_value(block);
        EMIT(block, unify_variable, DEFINE(value));
    } else if (is_unseen(translation, argument)) {
        EMIT(block, unify_variable, DEFINE(mark_seen(translation, argument)));
    } else if (argument->kind == TERM_VARIABLE) {
        EMIT(block, unify_value, USE(state_of(translation, argument)->value));
    } else {
        EMIT(block, unify_constant, WORD(cell, immediate_literal(argument)));
    }
    return value;
}

/* Matches all but the last argument, and returns the value for that one. */
static Value emit_match_top(Translation *translation, Value value, const Term *pattern)
{
    Block *block = translation->block;
    const size_t arity = pattern->functor->arity;
    use_heap(translation, compound_cells(pattern->functor));
    if (pattern->functor == functor_list)
        EMIT(block, get_list, USE(value));
    else
        EMIT(block, get_structure, USE(value), WORD(cell, functor_header(pattern->functor)));
    Value *values = ARENA_ARRAY(block->arena, Value, arity);
    for (size_t i = 0; i < arity; i++)
        values[i] = emit_unify_argument(translation, pattern->args[i]);
    for (size_t i = 0; i + 1 < arity; i++) {
        if (needs_own_match(pattern->args[i]))
            emit_match(translation, values[i], pattern->args[i]);
    }
    return values[arity - 1];
}

void emit_match(Translation *translation, Value value, const Term *pattern)
{
    const size_t length = open_spine_length(pattern);
    for (size_t i = 0; i < length; i++, pattern = last_argument(pattern))
        value = emit_match_top(translation, value, pattern);
    if (length == 0 || needs_own_match(pattern))
        emit_match_closed(translation, value, pattern);
}

typedef struct Occurrence {
    unsigned index;
    bool is_found;
} Occurrence;

static void look_for_variable(const Term *variable, void *context)
{
    Occurrence *wanted = context;
    wanted->is_found |= variable->variable->index == wanted->index;
}

/* A variable's first occurrence needs no unification: it is simply given the other side. */
static bool emit_assignment(Translation *translation, const Term *variable, const Term *term)
{
    if (!is_unseen(translation, variable))
        return false;
    Occurrence occurrence = {variable->variable->index, false};
    term_each_variable(term, look_for_variable, &occurrence);
    if (!occurrence.is_found)
        emit_term_into(translation, term, mark_seen(translation, variable));
    return !occurrence.is_found;
}

void emit_unification(Translation *translation, const Term *left, const Term *right)
{
    if (emit_assignment(translation, left, right) || emit_assignment(translation, right, left))
        return;
    if (right->kind == TERM_VARIABLE && left->kind != TERM_VARIABLE)
        emit_match(translation, emit_term(translation, right), left);
    else
        emit_match(translation, emit_term(translation, left), right);
}
