#include "runtime/machine/calls.h"

#include "runtime/compiler/shapes.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/unwind.h"
#include "runtime/machine/walk.h"
#include "runtime/scheduler/state.h"

enum {
    MOST_MODULE_PREFIXES = 1000 /* more can only be a cycle */
};

static void gather_slots(const Machine *machine, const Code *slots, size_t count, Cells *arguments)
{
    for (size_t i = 0; i < count; i++)
        cells_push(arguments, machine->frame[slots[i].slot]);
}

StepResult call_many(Machine *machine, void *data)
{
    const RuntimePredicate *predicate = data;
    const size_t arity = predicate->functor->arity;
    const size_t frame_size = machine->pc[2].count;
    if (!stack_reserve(machine, frame_size + arity))
        return STEP_FAIL;
    Cell *frame = push_frame(machine, machine->frame, frame_size, &machine->pc[4 + arity]);
    for (size_t i = 0; i < arity; i++)
        frame[i] = machine->frame[machine->pc[3 + i].slot];
    machine->frame = frame;
    machine->pc = predicate_code(predicate);
    return STEP_ENTER;
}

StepResult execute_many(Machine *machine, void *data)
{
    const RuntimePredicate *predicate = data;
    LOCAL_CELLS(arguments);
    gather_slots(machine, &machine->pc[2], predicate->functor->arity, &arguments);
    return stack_last_call(machine, predicate_code(predicate), arguments.items, arguments.count);
}

static bool may_run(Machine *machine, BuiltinClass class)
{
    switch (class) {
    case BUILTIN_PURE:
        return true;
    case BUILTIN_READS:
    case BUILTIN_PRINTS:
        return state_begin_reading(machine, STATE_SETTINGS);
    case BUILTIN_WRITES:
        return state_begin_writing(machine, STATE_ALL);
    default:
        return require_own_turn(machine);
    }
}

StepResult call_builtin(Machine *machine, void *data)
{
    const RuntimePredicate *predicate = data;
    const RuntimeBuiltin *builtin = predicate->builtin;
    if (!may_run(machine, builtin->class))
        return STEP_FAIL;
    for (size_t i = 0; i < builtin->arity; i++)
        machine->builtin_arguments[i] = deref(machine->frame[i]);
    const bool succeeded = builtin->function(machine, machine->builtin_arguments);
    if (builtin->class == BUILTIN_WRITES)
        state_end_writing();
    if (succeeded)
        return stack_return(machine);
    if (machine->raised == RAISED_BALL)
        add_error_context(machine, predicate->functor);
    return STEP_FAIL;
}

/* A taken goal gives up, since the predicate may be defined by the time of its join. */
StepResult call_undefined(Machine *machine, const RuntimePredicate *predicate)
{
    if (!require_own_turn(machine))
        return STEP_FAIL;
    const Cell goal = make_compound(machine, predicate->functor, machine->frame);
    const RuntimePredicate *handler = library_predicate(FUNCTOR("$undefined", 1));
    return stack_last_call(machine, predicate_code(handler), &goal, 1);
}

Cell strip_modules(Cell term)
{
    term = deref(term);
    for (int i = 0; i < MOST_MODULE_PREFIXES; i++) {
        if (!has_functor(term, FUNCTOR(":", 2)) || !is_atom(argument(term, 0)))
            break;
        term = argument(term, 1);
    }
    return term;
}

StepResult call_term(Machine *machine, Cell goal, bool has_callers_choice)
{
    goal = strip_modules(goal);
    if (!check_callable(machine, goal))
        return STEP_FAIL;
    const Functor *functor = callable_functor(goal);
    if (!is_control_construct(functor) && !is_search_construct(functor)) {
        const Code *entry = predicate_code(program_predicate(functor));
        return stack_last_call(machine, entry, arguments_of(goal), functor->arity);
    }
    LOCAL_CELLS(arguments);
    const RuntimePredicate *shape =
        predicate_for_shape(machine, goal, has_callers_choice, &arguments);
    if (!shape)
        return STEP_FAIL;
    const StepResult step =
        stack_last_call(machine, predicate_code(shape), arguments.items, arguments.count);
    /* No goal may be woken before the code has looked at the newest choice point. */
    return step == STEP_ENTER && has_callers_choice ? STEP_JUMP : step;
}

StepResult call_closure(Machine *machine, void *data)
{
    const size_t extra = ((const RuntimePredicate *)data)->functor->arity - 1;
    const Cell closure = strip_modules(machine->frame[0]);
    if (extra == 0)
        return call_term(machine, closure, false);
    if (!check_callable(machine, closure))
        return STEP_FAIL;

    const size_t given = is_atom(closure) ? 0 : functor_of(closure)->arity;
    const Atom *name = is_atom(closure) ? atom_of(closure) : functor_of(closure)->name;
    const Functor *functor = functor_intern(name, (uint32_t)(given + extra));
    LOCAL_CELLS(arguments);
    for (size_t i = 0; i < given; i++)
        cells_push(&arguments, arguments_of(closure)[i]);
    for (size_t i = 1; i <= extra; i++)
        cells_push(&arguments, machine->frame[i]);
    if (is_control_construct(functor))
        return call_term(machine, make_compound(machine, functor, arguments.items), false);
    const Code *entry = predicate_code(program_predicate(functor));
    return stack_last_call(machine, entry, arguments.items, arguments.count);
}

static StepResult fail(Machine *machine G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    return STEP_FAIL;
}

/* runtime_start calls this while there is one thread, so the code is made only once. */
const Code *failing_code(void)
{
    static CallbackCode failing;
    return INTERNED_ONCE(Code, callback_code_init(&failing, 0, fail, NULL));
}
