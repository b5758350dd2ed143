#include "runtime/scheduler/blocks.h"

#include "runtime/machine/calls.h"
#include "runtime/machine/coroutines.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/probes.h"
#include "runtime/scheduler/workers.h"

enum {
    LARGEST_BLOCK = 1 << 16,
    LARGEST_STRESSED_BLOCK = 12,
    MOST_LISTS = 4,
    STEPS_PER_VARIABLE = 6,
    STEPS_PER_TEST = 50,
    /* A machine earns one step for each so many nanoseconds, and starts with so many. */
    TIME_PER_STEP = 24,
    FIRST_STEPS = 20000,
};

/* The owner of a variable is an item, counted from 1, or else one of these. */
#define ALL_ITEMS ((Cell)0)
#define LIST_END (~(Cell)0)

typedef struct BlockInspection {
    Machine *machine;
    VariableMap *owners;
    size_t steps_left;
} BlockInspection;

static bool spend(BlockInspection *inspection, size_t steps)
{
    inspection->steps_left -= MIN(steps, inspection->steps_left);
    return inspection->steps_left > 0;
}

static bool claim_variable(BlockInspection *inspection, Cell variable, Cell owner)
{
    return spend(inspection, STEPS_PER_VARIABLE) &&
           !is_frozen(inspection->machine, (Cell *)variable) &&
           variable_map_intern(inspection->owners, variable, owner) == owner;
}

/* Fails if one of the term's variables has another owner. With `must_be_ground`, if it has any. */
static bool claim_term(BlockInspection *inspection, Cell term, Cell owner, bool must_be_ground)
{
    LOCAL_CELLS(later);
    cells_push(&later, term);
    while (later.count) {
        term = deref(cells_pop(&later));
        if (!spend(inspection, 1) ||
            (is_variable(term) && (must_be_ground || !claim_variable(inspection, term, owner))))
            return false;
        for (size_t i = is_compound(term) ? functor_of(term)->arity : 0; i-- > 0;) {
            if (!is_atomic(arguments_of(term)[i]))
                cells_push(&later, arguments_of(term)[i]);
        }
    }
    return true;
}

/* A program may define its own, with an argument for each list. */
static bool lambdas_are_the_librarys(void)
{
    for (uint32_t extra = 1; extra <= MOST_LISTS; extra++) {
        if (predicate_is_defined(program_predicate(functor_intern(ATOM(">>"), 2 + extra))))
            return false;
    }
    return true;
}

/* The library's lambdas are copied before each call, so only their free variables can be bound. */
static bool claim_closure(BlockInspection *inspection, Cell closure)
{
    closure = strip_modules(closure);
    if (!has_functor(closure, FUNCTOR(">>", 2)) || !lambdas_are_the_librarys())
        return claim_term(inspection, closure, ALL_ITEMS, true);
    const Cell parameters = argument(closure, 0);
    return (!has_functor(parameters, FUNCTOR("/", 2)) ||
            claim_term(inspection, argument(parameters, 0), ALL_ITEMS, true)) &&
           claim_term(inspection, closure, ALL_ITEMS, false);
}

/* It will be bound before its turn or after, so nothing else may be able to see it. */
static bool claim_output(BlockInspection *inspection, Cell output, size_t number)
{
    return is_variable(output) && claim_variable(inspection, output, LIST_END - number);
}

/* A goal can reach the values of b_setval/2 without being given them. */
static bool claim_context(BlockInspection *inspection, Cell closure, Cell outputs)
{
    const Machine *machine = inspection->machine;
    for (size_t i = MOST_LISTS; outputs != NIL; outputs = argument(outputs, 1), i++) {
        if (!claim_output(inspection, argument(outputs, 0), i))
            return false;
    }
    return claim_closure(inspection, closure) &&
           (machine->task || claim_term(inspection, machine->globals, ALL_ITEMS, false));
}

/* Steps each list that is not unbound, unless that ends the block. */
static bool claim_item(BlockInspection *inspection, Cell *rests, size_t count, Cell item)
{
    bool has_element = false;
    for (size_t i = 0; i < count; i++) {
        if (is_list_cell(rests[i]) ? !claim_term(inspection, argument(rests[i], 0), item, false)
                                   : !claim_output(inspection, rests[i], i))
            return false;
        has_element |= is_list_cell(rests[i]);
    }
    for (size_t i = 0; has_element && i < count; i++)
        rests[i] = is_list_cell(rests[i]) ? argument(rests[i], 1) : rests[i];
    return has_element;
}

static size_t count_independent(BlockInspection *inspection, Cell lists, size_t most)
{
    const size_t count = functor_of(lists)->arity;
    Cell rests[MOST_LISTS];
    for (size_t i = 0; i < count; i++)
        rests[i] = argument(lists, i);
    size_t items = 0;
    while (items < most && claim_item(inspection, rests, count, items + 1))
        items++;
    return items;
}

static size_t steps_earned(Offering *offering, int64_t now)
{
    if (team.options.stress || team.options.span || team.options.check)
        return FIRST_STEPS * (size_t)TIME_PER_STEP;
    if (!offering->tested_until)
        offering->tested_until = now - (int64_t)FIRST_STEPS * TIME_PER_STEP;
    return (size_t)MAX(now - offering->tested_until, 0) / TIME_PER_STEP;
}

static size_t largest_block(const Machine *machine)
{
    if (!team.options.stress)
        return LARGEST_BLOCK;
    return (size_t)g_rand_int_range(machine->worker->random, 0, LARGEST_STRESSED_BLOCK) +
           machine->worker->counters.calls / 1024;
}

/* '$is_asked': a worker has been idle since the last test. */
static bool is_asked(Machine *machine, const Cell *args G_GNUC_UNUSED)
{
    return machine->offering.was_asked;
}

/* '$block'(+Closure, +Outputs, +Lists, -Count): the next Count items, two or more, are independent.
 * The lists are the arguments of a term. The outputs are a list of variables that no item may see.
 */
static bool find_block(Machine *machine, const Cell *args)
{
    Offering *offering = &machine->offering;
    const bool always_tests = team.options.stress || team.options.span || team.options.check;
    offering->was_asked = always_tests;
    if (team.options.workers == 1 && !always_tests)
        return false;
    tasks_expect_forks();
    const size_t steps = steps_earned(offering, clock_now());
    if (steps <= MAX(offering->least_test, STEPS_PER_TEST) && !always_tests)
        return false;
    LOCAL_VARIABLE_MAP(owners);
    BlockInspection inspection = {machine, &owners, steps - STEPS_PER_TEST};
    const size_t count = claim_context(&inspection, args[0], args[1])
                             ? count_independent(&inspection, args[2], largest_block(machine))
                             : 0;
    offering->tested_until += (int64_t)(steps - inspection.steps_left) * TIME_PER_STEP;
    if (team.options.span)
        probes_note_walk(steps - inspection.steps_left);
    offering->least_test = inspection.steps_left == 0 ? 2 * steps : 0;
    return count >= 2 && unify(machine, args[3], small_cell((int64_t)count));
}

/* Gives an unbound list as many new elements as it lacks. */
static Cell skip_cells(Machine *machine, Cell list, int64_t count)
{
    for (; count > 0; count--, list = argument(list, 1)) {
        if (is_variable(list))
            bind_variable(machine, list, make_compound(machine, functor_list, NULL));
        list = deref(list);
    }
    return list;
}

/* '$skip_items'(+Count, +Lists, -Rests), within a block. */
static bool skip_items(Machine *machine, const Cell *args)
{
    Cell rests[MOST_LISTS];
    for (size_t i = 0; i < functor_of(args[1])->arity; i++)
        rests[i] = skip_cells(machine, argument(args[1], i), small_of(args[0]));
    return unify(machine, args[2], make_compound(machine, functor_of(args[1]), rests));
}

const RuntimeBuiltin block_builtins[] = {
    {"$is_asked", 0, is_asked, BUILTIN_PURE},
    {"$block", 4, find_block, BUILTIN_PURE},
    {"$skip_items", 3, skip_items, BUILTIN_PURE},
    {0},
};
