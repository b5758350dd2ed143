/* Instructions that make, unify and test terms. */
#pragma once

#include "runtime/machine/registers.h"

ALWAYS_INLINE StepResult bind_cell(Registers *r, Cell variable, Cell value)
{
    bind_below(r->machine, r->heap_top, variable, value);
    return STEP_NEXT;
}

ALWAYS_INLINE StepResult push(Registers *r, Cell cell)
{
    *r->heap_top++ = cell;
    return STEP_NEXT;
}

ALWAYS_INLINE StepResult unify_cells(Registers *r, Cell left, Cell right)
{
    left = deref(left);
    right = deref(right);
    if (is_variable(left) && !is_variable(right))
        return bind_cell(r, left, right);
    if (is_variable(right) && !is_variable(left))
        return bind_cell(r, right, left);
    if (left == right)
        return STEP_NEXT;
    if (!holds_pointer(left))
        return STEP_FAIL;
    if (is_variable(left) && (left ^ right) < UNIT_BYTES) /* in one chunk, the higher is younger */
        return bind_cell(r, MAX(left, right), MIN(left, right));
    r->machine->heap.top = r->heap_top;
    return next_or_fail(unify(r->machine, left, right));
}

ALWAYS_INLINE StepResult unify_with_constant(Registers *r, Cell term, Cell constant)
{
    term = deref(term);
    return is_variable(term) ? bind_cell(r, term, constant) : next_or_fail(term == constant);
}

DEFINE_STEP(move)
{
    SLOT(1) = SLOT(2);
    return STEP_NEXT;
}

DEFINE_STEP(set_constant)
{
    SLOT(1) = OPERAND(2).cell;
    return STEP_NEXT;
}

DEFINE_STEP(new_variable)
{
    SLOT(1) = (Cell)r->heap_top;
    return push(r, (Cell)r->heap_top);
}

DEFINE_STEP(unify)
{
    return unify_cells(r, SLOT(1), SLOT(2));
}

DEFINE_STEP(get_constant)
{
    return unify_with_constant(r, SLOT(1), OPERAND(2).cell);
}

DEFINE_STEP(get_list)
{
    const Cell term = deref(SLOT(1));
    if (is_variable(term)) {
        bind_cell(r, term, tagged(r->heap_top, TAG_LIST));
        r->next_argument = NULL;
        return STEP_NEXT;
    }
    if (!is_list_cell(term))
        return STEP_FAIL;
    r->next_argument = (const Cell *)(term - TAG_LIST);
    return STEP_NEXT;
}

DEFINE_STEP(get_structure)
{
    const Cell term = deref(SLOT(1));
    if (is_variable(term)) {
        bind_cell(r, term, tagged(r->heap_top, TAG_STRUCTURE));
        r->next_argument = NULL;
        return push(r, OPERAND(2).cell);
    }
    if (!is_structure(term) || *pointer_of(term) != OPERAND(2).cell)
        return STEP_FAIL;
    r->next_argument = pointer_of(term) + 1;
    return STEP_NEXT;
}

DEFINE_STEP(open)
{
    r->next_argument = arguments_of(deref(SLOT(1)));
    return STEP_NEXT;
}

DEFINE_STEP(read_variable)
{
    SLOT(1) = *r->next_argument++;
    return STEP_NEXT;
}

DEFINE_STEP(put_list)
{
    SLOT(1) = tagged(r->heap_top, TAG_LIST);
    return STEP_NEXT;
}

DEFINE_STEP(put_structure)
{
    SLOT(1) = tagged(r->heap_top, TAG_STRUCTURE);
    return push(r, OPERAND(2).cell);
}

DEFINE_STEP(write_variable)
{
    return step_new_variable(r);
}

DEFINE_STEP(write_value)
{
    return push(r, SLOT(1));
}

DEFINE_STEP(write_constant)
{
    return push(r, OPERAND(1).cell);
}

DEFINE_STEP(assign)
{
    return bind_cell(r, SLOT(1), deref(SLOT(2)));
}

DEFINE_STEP(assign_constant)
{
    return bind_cell(r, SLOT(1), OPERAND(2).cell);
}

DEFINE_STEP(assign_list)
{
    return bind_cell(r, SLOT(1), tagged(r->heap_top, TAG_LIST));
}

DEFINE_STEP(assign_structure)
{
    bind_cell(r, SLOT(1), tagged(r->heap_top, TAG_STRUCTURE));
    return push(r, OPERAND(2).cell);
}

DEFINE_STEP(unify_variable)
{
    return r->next_argument ? step_read_variable(r) : step_write_variable(r);
}

DEFINE_STEP(unify_value)
{
    if (!r->next_argument)
        return step_write_value(r);
    return unify_cells(r, *r->next_argument++, SLOT(1));
}

DEFINE_STEP(unify_constant)
{
    if (!r->next_argument)
        return step_write_constant(r);
    return unify_with_constant(r, *r->next_argument++, OPERAND(1).cell);
}

/* Takes the first of an instruction's two labels for a variable, and the second for any other. */
ALWAYS_INLINE StepResult mismatch(Registers *r, Cell term, int first_label)
{
    if (is_variable(term))
        return jump_to(r, OPERAND(first_label).label);
    return jump_to(r, OPERAND(first_label + 1).label);
}

DEFINE_STEP(if_list)
{
    Cell term = SLOT(1);
    if (UNLIKELY(!is_list_cell(term))) {
        term = deref(term);
        if (!is_list_cell(term))
            return mismatch(r, term, 2);
    }
    r->next_argument = (const Cell *)(term - TAG_LIST);
    return STEP_NEXT;
}

DEFINE_STEP(if_structure)
{
    const Cell term = deref(SLOT(1));
    if (!is_structure(term) || *pointer_of(term) != OPERAND(2).cell)
        return mismatch(r, term, 3);
    r->next_argument = pointer_of(term) + 1;
    return STEP_NEXT;
}

DEFINE_STEP(if_constant)
{
    const Cell term = deref(SLOT(1));
    return term == OPERAND(2).cell ? STEP_NEXT : mismatch(r, term, 3);
}

DEFINE_STEP(switch_on_key)
{
    const Cell term = deref(SLOT(1));
    if (is_variable(term))
        return jump_to(r, OPERAND(3).label);
    const SwitchTable *table = OPERAND(2).table;
    return jump_to(r, table->entries[switch_position(table, index_key(term))].label);
}

DEFINE_STEP(if_may_match)
{
    const Cell term = deref(SLOT(1));
    return next_if(r, is_variable(term) || index_key(term) == OPERAND(2).cell, OPERAND(3).label);
}

DEFINE_STEP(if_may_unify)
{
    const Cell left = deref(SLOT(1));
    const Cell right = deref(SLOT(2));
    return next_if(r,
                   is_variable(left) || is_variable(right) || index_key(left) == index_key(right),
                   OPERAND(3).label);
}

DEFINE_STEP(if_type)
{
    return next_if(r, type_of(deref(SLOT(1))) & OPERAND(2).count, OPERAND(3).label);
}

DEFINE_STEP(if_unbound)
{
    return next_if(r, is_variable(deref(SLOT(1))), OPERAND(2).label);
}

DEFINE_STEP(if_unifies)
{
    const Cell left = deref(SLOT(1));
    const Cell right = deref(SLOT(2));
    if (is_variable(left) || is_variable(right) || left == right)
        return STEP_NEXT;
    if (index_key(left) == index_key(right))
        return jump_to(r, OPERAND(3).label);
    return jump_to(r, OPERAND(4).label);
}

DEFINE_STEP(if_smalls)
{
    const bool holds =
        LIKELY(is_small(SLOT(1) & SLOT(2))) || is_small(deref(SLOT(1)) & deref(SLOT(2)));
    return next_if(r, holds, OPERAND(3).label);
}

ALWAYS_INLINE bool are_identical(Cell left, Cell right)
{
    left = deref(left);
    right = deref(right);
    return left == right || (holds_pointer(left) && compare_terms(left, right) == 0);
}

DEFINE_STEP(if_identical)
{
    return next_if(r, are_identical(SLOT(1), SLOT(2)), OPERAND(3).label);
}

DEFINE_STEP(if_different)
{
    return next_if(r, !are_identical(SLOT(1), SLOT(2)), OPERAND(3).label);
}
