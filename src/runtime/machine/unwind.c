#include "runtime/machine/unwind.h"

#include "runtime/machine/bags.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/tasks.h"

static void backtrack_to(Machine *machine, Choice *choice)
{
    /* First, because a task reads the terms that are about to be undone. */
    tasks_cancel_since(machine, choice);
    machine->backtracks++;
    trail_undo(&machine->trail, choice->trail_top);
    heap_shrink_to(machine, choice->heap_top);
    machine->pc = choice->alternative;
    machine->frame = choice_frame(choice);
    machine->choice = machine->guard = previous_choice(choice);
    tasks_unpin_lost_chunks(machine);
}

static bool stops_exceptions(Choice *choice)
{
    const SiteRole role = site_of(choice->alternative)->role;
    return role == SITE_CLEANUP || role == SITE_ITEM ||
           (role == SITE_CATCH && is_variable(deref(choice_frame(choice)[0])));
}

static StepResult stop(Machine *machine, RunOutcome outcome)
{
    machine->outcome = outcome;
    return STEP_STOP;
}

static void unwind_to(Machine *machine, Choice *choice)
{
    bags_drop_above(machine, stack_offset(machine, choice));
    backtrack_to(machine, choice);
}

/* The taker of a search gives up only the item that it is in. */
static StepResult abandon(Machine *machine)
{
    Choice *choice = machine->choice;
    while (choice->previous && site_of(choice->alternative)->role != SITE_ITEM)
        choice = previous_choice(choice);
    if (!choice->previous)
        return stop(machine, OUTCOME_ABANDONED);
    machine->raised = RAISED_NOTHING;
    machine->was_abandoned = true;
    unwind_to(machine, choice);
    return STEP_JUMP;
}

static StepResult handle_raised(Machine *machine)
{
    /* A ball too large to copy is replaced by the resource error that says so. */
    while (machine->raised == RAISED_BALL) {
        machine->raised = RAISED_NOTHING;
        g_free(machine->thrown);
        machine->thrown = record_term(machine, machine->ball);
    }
    if (machine->raised == RAISED_ABANDON)
        return abandon(machine);
    if (machine->raised)
        return stop(machine, machine->raised == RAISED_HALT ? OUTCOME_HALT : OUTCOME_ABANDONED);

    Choice *choice = machine->choice;
    while (choice->previous && !stops_exceptions(choice))
        choice = previous_choice(choice);
    unwind_to(machine, choice);
    return choice->previous ? STEP_JUMP : stop(machine, OUTCOME_EXCEPTION);
}

StepResult backtrack_slowly(Machine *machine)
{
    if (machine->raised)
        return handle_raised(machine);
    if (UNLIKELY(machine->offering.looks_on_failure))
        tasks_offer_on_failure(machine);
    backtrack_to(machine, machine->choice);
    return STEP_JUMP;
}

void add_error_context(Machine *machine, const Functor *culprit)
{
    const Cell ball = deref(machine->ball);
    if (has_functor(ball, FUNCTOR("error", 2)) && is_variable(argument(ball, 1))) {
        const Cell context =
            MAKE(machine, "context", make_indicator(machine, culprit), make_variable(machine));
        machine->ball = MAKE(machine, "error", argument(ball, 0), context);
    }
}

size_t newest_cleanup_offset(const Machine *machine)
{
    const GArray *cleanups = machine->cleanups;
    return cleanups->len ? g_array_index(cleanups, size_t, cleanups->len - 1) : 0;
}

static void pop_cleanup(Machine *machine)
{
    g_array_set_size(machine->cleanups, machine->cleanups->len - 1);
    machine_place_cut_mark(machine);
}

/* The goals are copied, because the code may fail before its next call runs them. */
void cut_slowly(Machine *machine, Choice *target)
{
    target = shares_cut(machine, target);
    while (newest_cleanup_offset(machine) > stack_offset(machine, target)) {
        Choice *choice = stack_item(machine, newest_cleanup_offset(machine));
        Record *goal = record_term(machine, choice_frame(choice)[0]);
        if (goal)
            g_queue_push_tail(&machine->due, goal);
        pop_cleanup(machine);
        machine_signal(machine, SIGNAL_INTERRUPT);
    }
    machine->choice = target;
}

Cell take_due_cleanups(Machine *machine)
{
    Cell goals = NIL;
    while (machine->due.length) {
        g_autofree Record *goal = g_queue_pop_tail(&machine->due);
        goals = MAKE(machine, ".", make_from_record(machine, goal), goals);
    }
    return MAKE(machine, "$clean_up", goals);
}

/* throw(+Ball) */
static bool throw_ball(Machine *machine, const Cell *args)
{
    if (is_variable(args[0]))
        return raise_instantiation_error(machine);
    return raise_ball(machine, args[0]);
}

/* '$caught'(-Ball): fails if the choice point was reached by plain failure. */
static bool take_ball(Machine *machine, const Cell *args)
{
    g_autofree Record *thrown = g_steal_pointer(&machine->thrown);
    return thrown && unify(machine, args[0], make_from_record(machine, thrown));
}

/* '$exit_goal'(-LeftChoices): pops the clause's own choice point if its goals have left none above
 * it, and otherwise binds the argument. */
static bool exit_goal(Machine *machine, const Cell *args)
{
    if (choice_frame(machine->choice) != machine->frame || !machine->choice->previous)
        return unify(machine, args[0], atom_cell(ATOM("true")));
    machine->choice = previous_choice(machine->choice);
    return true;
}

/* '$arm_cleanup': marks the newest choice point. */
static bool arm_cleanup(Machine *machine, const Cell *args G_GNUC_UNUSED)
{
    if (!require_own_turn(machine))
        return false;
    const size_t offset = stack_offset(machine, machine->choice);
    g_array_append_val(machine->cleanups, offset);
    machine_place_cut_mark(machine);
    return true;
}

static bool disarm_cleanup(Machine *machine, const Cell *args G_GNUC_UNUSED)
{
    if (machine->cleanups->len)
        pop_cleanup(machine);
    return true;
}

const RuntimeBuiltin unwind_builtins[] = {
    {"throw", 1, throw_ball, BUILTIN_PURE},
    {"$caught", 1, take_ball, BUILTIN_PURE},
    {"$exit_goal", 1, exit_goal, BUILTIN_PURE},
    {"$arm_cleanup", 0, arm_cleanup, BUILTIN_PURE},
    {"$disarm_cleanup", 0, disarm_cleanup, BUILTIN_PURE},
    {0},
};
