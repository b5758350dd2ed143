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
    CodeBlock *block = translation->block;
    if (is_unseen(translation, argument)) {
        EMIT(block, write_variable, DEFINE(mark_seen(translation, argument)));
        translation->path.facts.fresh |= variable_bit(argument);
    } else if (argument->kind == TERM_VARIABLE) {
        EMIT(block, write_value, USE(use_variable(translation, argument)));
    } else {
        EMIT(block, write_constant, CONSTANT(constant_of(argument)));
    }
}

/* Where a term goes: a value that it defines, or that of a fresh variable which it binds. */
typedef struct Destination {
    CodeValue value;
    bool is_variable;
} Destination;

static void emit_term_into(Translation *translation, const Term *term, Destination into);

static void emit_term_start(CodeBlock *block, const Functor *functor, Destination into)
{
    const CodeOperand header = CONSTANT(functor_header(functor));
    if (into.is_variable && functor == functor_list)
        EMIT(block, assign_list, USE(into.value));
    else if (into.is_variable)
        EMIT(block, assign_structure, USE(into.value), header);
    else if (functor == functor_list)
        EMIT(block, put_list, DEFINE(into.value));
    else
        EMIT(block, put_structure, DEFINE(into.value), header);
}

/* `last` is the value of the last argument if that has been built, or else NULL. */
static void emit_compound(Translation *translation, const Term *term, const CodeValue *last,
                          Destination into)
{
    CodeBlock *block = translation->block;
    const size_t arity = term->functor->arity;
    const CodeValue **built = ARENA_ARRAY(block->arena, const CodeValue *, arity);
    built[arity - 1] = last;
    for (size_t i = 0; i + 1 < arity; i++) {
        if (term->args[i]->kind == TERM_COMPOUND && !is_ground_term(term->args[i])) {
            const CodeValue value = block_new_value(block);
            emit_term_into(translation, term->args[i], (Destination){value, false});
            built[i] = arena_copy(block->arena, &value, sizeof value);
        }
    }
    use_heap(translation, compound_cells(term->functor));
    emit_term_start(block, term->functor, into);
    for (size_t i = 0; i < arity; i++) {
        if (built[i])
            EMIT(block, write_value, USE(*built[i]));
        else
            emit_write_argument(translation, term->args[i]);
    }
}

/* A variable or a ground term. */
static void emit_closed_term(Translation *translation, const Term *term, Destination into)
{
    CodeBlock *block = translation->block;
    if (term->kind == TERM_VARIABLE) {
        const CodeValue value = emit_term(translation, term);
        if (into.is_variable)
            EMIT(block, assign, USE(into.value), USE(value));
        else
            EMIT(block, move, DEFINE(into.value), USE(value));
    } else if (into.is_variable) {
        EMIT(block, assign_constant, USE(into.value), CONSTANT(constant_of(term)));
    } else {
        EMIT(block, set_constant, DEFINE(into.value), CONSTANT(constant_of(term)));
    }
}

/* The variables that it makes inside the term are left fresh. */
static void emit_term_into(Translation *translation, const Term *term, Destination into)
{
    CodeBlock *block = translation->block;
    const size_t length = open_spine_length(term);
    if (length == 0) {
        emit_closed_term(translation, term, into);
        return;
    }
    const Term **spine = ARENA_ARRAY(block->arena, const Term *, length);
    for (size_t i = 0; i < length; i++, term = last_argument(term))
        spine[i] = term;
    CodeValue inner = 0;
    for (size_t i = length; i-- > 0;) {
        const Destination outer = i == 0 ? into : (Destination){block_new_value(block), false};
        emit_compound(translation, spine[i], i + 1 < length ? &inner : NULL, outer);
        inner = outer.value;
    }
}

CodeValue emit_term(Translation *translation, const Term *term)
{
    if (term->kind != TERM_VARIABLE) {
        const CodeValue value = block_new_value(translation->block);
        const VariableBits fresh = translation->path.facts.fresh;
        emit_term_into(translation, term, (Destination){value, false});
        translation->path.facts.fresh &= fresh;
        return value;
    }
    if (is_unseen(translation, term)) {
        use_heap(translation, 1);
        EMIT(translation->block, new_variable, DEFINE(mark_seen(translation, term)));
    }
    return use_variable(translation, term);
}

/* Matches a variable or a ground term. */
static void emit_match_closed(Translation *translation, CodeValue value, const Term *pattern)
{
    CodeBlock *block = translation->block;
    if (is_unseen(translation, pattern) && optimisation_applies(OPTIMISE_ASSIGNMENTS)) {
        EMIT(block, move, DEFINE(mark_seen(translation, pattern)), USE(value));
    } else if (is_fresh(&translation->path.facts, pattern) &&
               optimisation_applies(OPTIMISE_DEREFERENCES)) {
        EMIT(block, assign, USE(use_variable(translation, pattern)), USE(value));
    } else if (immediate_literal(pattern) != NO_CELL) {
        EMIT(block, get_constant, USE(value), CONSTANT(immediate_literal(pattern)));
    } else {
        const CodeValue other = emit_term(translation, pattern);
        EMIT(block, unify, USE(value), USE(other));
    }
}

static bool needs_own_match(const Term *argument)
{
    return argument->kind != TERM_VARIABLE && immediate_literal(argument) == NO_CELL;
}

/* For an argument that needs its own match, returns the value to match it with. */
static CodeValue emit_unify_argument(Translation *translation, const Term *argument)
{
    CodeBlock *block = translation->block;
    CodeValue value = 0;
    if (needs_own_match(argument)) {
        value = block_new_value(block);
        EMIT(block, unify_variable, DEFINE(value));
    } else if (is_unseen(translation, argument)) {
        EMIT(block, unify_variable, DEFINE(mark_seen(translation, argument)));
    } else if (argument->kind == TERM_VARIABLE) {
        EMIT(block, unify_value, USE(use_variable(translation, argument)));
    } else {
        EMIT(block, unify_constant, CONSTANT(immediate_literal(argument)));
    }
    return value;
}

/* Matches all but the last argument, and returns the value for that one. */
static CodeValue emit_match_top(Translation *translation, CodeValue value, const Term *pattern)
{
    CodeBlock *block = translation->block;
    const size_t arity = pattern->functor->arity;
    use_heap(translation, compound_cells(pattern->functor));
    if (pattern->functor == functor_list)
        EMIT(block, get_list, USE(value));
    else
        EMIT(block, get_structure, USE(value), CONSTANT(functor_header(pattern->functor)));
    CodeValue *values = ARENA_ARRAY(block->arena, CodeValue, arity);
    for (size_t i = 0; i < arity; i++)
        values[i] = emit_unify_argument(translation, pattern->args[i]);
    for (size_t i = 0; i + 1 < arity; i++) {
        if (needs_own_match(pattern->args[i]))
            emit_match(translation, values[i], pattern->args[i]);
    }
    return values[arity - 1];
}

void emit_match(Translation *translation, CodeValue value, const Term *pattern)
{
    const size_t length = open_spine_length(pattern);
    for (size_t i = 0; i < length; i++, pattern = last_argument(pattern))
        value = emit_match_top(translation, value, pattern);
    if (length == 0 || needs_own_match(pattern))
        emit_match_closed(translation, value, pattern);
}

static void emit_binding(Translation *translation, const Term *variable, const Term *term)
{
    const CodeValue cell = use_variable(translation, variable);
    if (optimisation_applies(OPTIMISE_DEREFERENCES)) {
        emit_term_into(translation, term, (Destination){cell, true});
        return;
    }
    const CodeValue value = block_new_value(translation->block);
    emit_term_into(translation, term, (Destination){value, false});
    EMIT(translation->block, unify, USE(cell), USE(value));
}

/* A variable that is written first needs no unification: it is simply given the other side. */
static void emit_assignment(Translation *translation, const Term *variable, const Term *term)
{
    Facts *facts = &translation->path.facts;
    const VariableBits fresh_before = facts->fresh;
    if (!is_unseen(translation, variable)) {
        emit_binding(translation, variable, term);
    } else if (term->kind == TERM_VARIABLE && translation->meetings == 0) {
        state_of(translation, variable)->value = emit_term(translation, term);
        mark_seen(translation, variable);
    } else {
        emit_term_into(translation, term, (Destination){mark_seen(translation, variable), false});
    }
    note_holder(facts, variable, fresh_before);
}

/* 2 if it does not exist yet, 1 if it is fresh, and 0 if it cannot be assigned the term. */
static int ease_of_assigning(const Translation *translation, const Term *variable, const Term *term)
{
    if (is_unseen(translation, variable))
        return term_count_variable(term, variable) == 0 ? 2 : 0;
    const Facts *facts = &translation->path.facts;
    return is_fresh(facts, variable) && stays_fresh(facts, variable, term);
}

void emit_unification(Translation *translation, const Term *left, const Term *right)
{
    const int leftwards = ease_of_assigning(translation, left, right);
    const int rightwards = ease_of_assigning(translation, right, left);
    const bool swaps = rightwards > leftwards || left->kind != TERM_VARIABLE;
    const Term *target = swaps ? right : left;
    const Term *source = swaps ? left : right;
    if (MAX(leftwards, rightwards) > 0 && optimisation_applies(OPTIMISE_ASSIGNMENTS))
        emit_assignment(translation, target, source);
    else
        emit_match(translation, emit_term(translation, target), source);
    note_types(&translation->path.facts, target, known_types(translation, source));
}
