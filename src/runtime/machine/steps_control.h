/* Instructions that call, choose, cut, fork and join. */
#pragma once

#include "runtime/machine/calls.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/registers.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/unwind.h"
#include "runtime/scheduler/tasks.h"

ALWAYS_INLINE bool must_poll(const Registers *r)
{
    const Cell *poll_at = atomic_load_explicit(&r->machine->poll_at, memory_order_relaxed);
    return UNLIKELY((uintptr_t)r->heap_top > (uintptr_t)poll_at);
}

ALWAYS_INLINE bool is_stack_full(const Registers *r, const Cell *top)
{
    return UNLIKELY(top > r->machine->stack_limit);
}

ALWAYS_INLINE StepResult enter_frame(Registers *r, const RuntimePredicate *predicate, Cell *frame)
{
    r->frame = frame;
    r->pc = predicate_code(predicate);
    return must_poll(r) || is_stack_full(r, frame) ? STEP_ENTER : STEP_JUMP;
}

ALWAYS_INLINE StepResult call_short(Registers *r, int arity)
{
    Cell *frame = push_frame(r->machine, r->frame, OPERAND(2).count, &OPERAND(4 + arity));
#pragma GCC unroll 8
    for (int i = 0; i < arity; i++)
        frame[i] = SLOT(3 + i);
    return enter_frame(r, OPERAND(1).predicate, frame);
}

/* All are read before any is written, because the two frames may be one. */
ALWAYS_INLINE StepResult execute_short(Registers *r, int arity)
{
    Cell arguments[LARGEST_SHORT_CALL];
#pragma GCC unroll 8
    for (int i = 0; i < arity; i++)
        arguments[i] = SLOT(2 + i);
    Cell *frame = replace_frame(r->machine, r->frame);
#pragma GCC unroll 8
    for (int i = 0; i < arity; i++)
        frame[i] = arguments[i];
    return enter_frame(r, OPERAND(1).predicate, frame);
}

#define DEFINE_CALLS(arity)             \
    DEFINE_STEP(call_##arity)           \
    {                                   \
        return call_short(r, arity);    \
    }                                   \
    DEFINE_STEP(execute_##arity)        \
    {                                   \
        return execute_short(r, arity); \
    }

DEFINE_CALLS(0)
DEFINE_CALLS(1)
DEFINE_CALLS(2)
DEFINE_CALLS(3)
DEFINE_CALLS(4)
DEFINE_CALLS(5)
DEFINE_CALLS(6)
DEFINE_CALLS(7)
DEFINE_CALLS(8)

/* Runs an instruction that works on the machine's copies of the registers. */
ALWAYS_INLINE StepResult run_outside(Registers *r, Callback *callback, void *data)
{
    save_registers(r);
    const StepResult step = callback(r->machine, data);
    load_registers(r);
    return step == STEP_ENTER && !must_poll(r) ? STEP_JUMP : step;
}

DEFINE_STEP(call_many)
{
    return run_outside(r, call_many, OPERAND(1).predicate);
}

DEFINE_STEP(execute_many)
{
    return run_outside(r, execute_many, OPERAND(1).predicate);
}

DEFINE_STEP(callback)
{
    return run_outside(r, OPERAND(1).callback, OPERAND(2).data);
}

DEFINE_STEP(enter)
{
    r->pc = predicate_code(OPERAND(1).predicate);
    return must_poll(r) ? STEP_ENTER : STEP_JUMP;
}

DEFINE_STEP(proceed)
{
    r->pc = header_of(r->frame)->continuation;
    r->frame = parent_frame(r->frame);
    return STEP_JUMP;
}

DEFINE_STEP(give)
{
    const Cell result = SLOT(1);
    step_proceed(r);
    SLOT(1) = result;
    return jump_to(r, &OPERAND(2));
}

DEFINE_STEP(receive)
{
    g_assert_not_reached();
}

DEFINE_STEP(jump)
{
    return jump_to(r, OPERAND(1).label);
}

DEFINE_STEP(builtin)
{
    const RuntimePredicate *predicate = OPERAND(1).predicate;
    const size_t arity = predicate->builtin->arity;
    Cell *arguments = r->machine->builtin_arguments;
    for (size_t i = 0; i < arity; i++)
        arguments[i] = deref(SLOT(2 + i));
    save_registers(r);
    const bool succeeded = predicate->builtin->function(r->machine, arguments);
    if (UNLIKELY(!succeeded && r->machine->raised == RAISED_BALL))
        add_error_context(r->machine, predicate->functor);
    r->heap_top = r->machine->heap.top;
    return succeeded ? jump_to(r, &OPERAND(2 + arity)) : STEP_FAIL;
}

DEFINE_STEP(fail)
{
    return STEP_FAIL;
}

ALWAYS_INLINE bool reserve_stack(Registers *r, size_t cells)
{
    save_registers(r);
    const bool has_room = stack_reserve(r->machine, cells);
    load_registers(r);
    return has_room;
}

DEFINE_STEP(try)
{
    Cell *top = stack_top(r->machine, r->frame, OPERAND(2).count);
    if (is_stack_full(r, top))
        return reserve_stack(r, OPERAND(2).count) ? STEP_JUMP : STEP_FAIL;
    push_choice(r->machine, (Choice *)top, r->frame, OPERAND(1).label, r->heap_top);
    return STEP_NEXT;
}

/* Failure, where no chunk is given up, no task is cancelled and nothing was raised. */
ALWAYS_INLINE bool backtrack_quickly(Registers *r)
{
    Machine *machine = r->machine;
    Choice *choice = machine->choice;
    if (UNLIKELY(choice <= machine->guard || machine->raised))
        return false;
    machine->backtracks++;
    trail_undo(&machine->trail, choice->trail_top);
    r->heap_top = machine->heap.boundary = choice->heap_top;
    r->frame = choice_frame(choice);
    r->pc = choice->alternative;
    machine->choice = previous_choice(choice);
    return true;
}

/* Lowers the boundary too, so that a deterministic run trails nothing. A frozen variable must stay
 * below it. */
ALWAYS_INLINE StepResult cut_to(Registers *r, Choice *target)
{
    Heap *heap = &r->machine->heap;
    r->machine->choice = target;
    const bool is_in_chunk =
        bytes_between(heap->start, target->heap_top) <= bytes_between(heap->start, r->heap_top);
    if (LIKELY(!r->machine->has_frozen))
        heap->boundary = is_in_chunk ? target->heap_top : heap->start;
    return STEP_NEXT;
}

DEFINE_STEP(pop_choice)
{
    return cut_to(r, previous_choice(r->machine->choice));
}

DEFINE_STEP(save_choice)
{
    SLOT(1) = choice_to_slot(r->frame, r->machine->choice);
    return STEP_NEXT;
}

DEFINE_STEP(save_older_choice)
{
    SLOT(1) = choice_to_slot(r->frame, previous_choice(r->machine->choice));
    return STEP_NEXT;
}

DEFINE_STEP(cut)
{
    Choice *target = choice_from_slot(r->frame, SLOT(1));
    if (LIKELY(target >= r->machine->cut_mark))
        return cut_to(r, target);
    save_registers(r);
    cut_slowly(r->machine, target);
    load_registers(r);
    return next_or_fail(!r->machine->raised);
}

DEFINE_STEP(soft_cut)
{
    Choice *choice = choice_from_slot(r->frame, SLOT(1));
    if (choice == r->machine->choice)
        return step_pop_choice(r);
    choice->alternative = failing_code();
    return STEP_NEXT;
}

DEFINE_STEP(check_heap)
{
    if (UNLIKELY(r->heap_top + OPERAND(1).count > r->machine->heap.end)) {
        heap_grow(r->machine, OPERAND(1).count);
        r->heap_top = r->machine->heap.top;
    }
    return STEP_NEXT;
}

DEFINE_STEP(check_stack)
{
    const size_t cells = OPERAND(1).count;
    return next_or_fail(!is_stack_full(r, r->frame + cells) || reserve_stack(r, cells));
}

DEFINE_STEP(wake)
{
    r->pc = &OPERAND(2);
    return must_poll(r) ? STEP_ENTER : STEP_JUMP;
}

DEFINE_STEP(count_fork)
{
    tasks_count_fork(r->machine);
    return STEP_NEXT;
}

/* Goals are joined before their frames return, so only the newest with a taken goal can be here. */
DEFINE_STEP(join)
{
    if (LIKELY(r->frame != r->machine->taken_frame))
        return STEP_NEXT;
    return run_outside(r, tasks_join, OPERAND(1).fork);
}
