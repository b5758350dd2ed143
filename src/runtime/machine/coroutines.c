#include "runtime/machine/coroutines.h"

#include "runtime/compiler/wakes.h"
#include "runtime/machine/inspect.h"
#include "runtime/machine/trail.h"
#include "runtime/machine/walk.h"

enum {
    LONGEST_SEARCH_FOR_FROZEN = 1 << 17
};

const Functor frozen_functor = {.name = &atom_nil, .arity = 2};

static size_t woken_at(const Machine *machine, size_t index)
{
    return g_array_index(machine->woken, size_t, index);
}

/* `woken` holds the trail positions of the frozen variables that have just been bound. Backtracking
 * does not update it, so the positions that have been undone are dropped here first. */
void note_woken(Machine *machine)
{
    guint count = machine->woken->len;
    while (count && woken_at(machine, count - 1) >= machine->trail.top)
        count--;
    g_array_set_size(machine->woken, count);
    g_array_append_val(machine->woken, machine->trail.top);
    machine_signal(machine, SIGNAL_INTERRUPT);
}

/* NULL if the binding has been undone since. */
static const Cell *woken_variable(const Machine *machine, size_t position)
{
    const Trail *trail = &machine->trail;
    if (position >= trail->top || tag_of(trail->entries[position]) != TAG_REFERENCE)
        return NULL;
    if (position + 1 < trail->top && (trail->entries[position + 1] & TRAIL_ASSIGNMENT))
        return NULL;
    const Cell *variable = (const Cell *)trail->entries[position];
    return is_frozen(machine, variable) ? variable : NULL;
}

/* '$wake' gets each variable's value with its goals: if that is a variable too, they wait on it. */
Cell take_woken_goals(Machine *machine)
{
    Cell goals = NIL;
    for (size_t i = machine->woken->len; i-- > 0;) {
        const Cell *variable = woken_variable(machine, woken_at(machine, i));
        if (variable)
            goals = MAKE(machine, "$wake", variable[0], variable[1], goals);
    }
    g_array_set_size(machine->woken, 0);
    return goals == NIL ? NO_CELL : goals;
}

static bool test_frozen(Cell variable, void *machine)
{
    return is_frozen(machine, (Cell *)variable);
}

bool may_reach_frozen(Machine *machine, Cell term)
{
    return machine->has_frozen &&
           find_variable(term, test_frozen, machine, LONGEST_SEARCH_FOR_FROZEN) != SIGHTING_ABSENT;
}

/* '$freeze'(-Variable, +Goal) */
static bool freeze(Machine *machine, const Cell *args)
{
    if (!is_variable(args[0]) || !require_own_turn(machine))
        return false;
    Cell *variable = (Cell *)args[0];
    if (is_frozen(machine, variable)) {
        assign(machine, &variable[1], MAKE(machine, "$both", variable[1], args[1]));
        return true;
    }
    wakes_require(machine);
    Cell *frozen = arguments_of(make_compound(machine, &frozen_functor, NULL));
    frozen[1] = args[1];
    bind_variable(machine, args[0], (Cell)frozen);
    machine->heap.boundary = machine->heap.top;
    machine->has_frozen = true;
    machine->trail.limit = 0;
    return true;
}

/* '$frozen_goals'(+Term, -Goals) */
static bool frozen_goals(Machine *machine, const Cell *args)
{
    return is_variable(args[0]) && is_frozen(machine, (Cell *)args[0]) &&
           unify(machine, args[1], ((Cell *)args[0])[1]);
}

typedef struct SharingTest {
    const Machine *machine;
    VariableMap *sides;
    Cell side;
} SharingTest;

static bool is_frozen_or_shared(Cell variable, void *context)
{
    const SharingTest *test = context;
    return is_frozen(test->machine, (Cell *)variable) ||
           variable_map_intern(test->sides, variable, test->side) != test->side;
}

/* indep(?A, ?B) */
static bool independent(Machine *machine, const Cell *args)
{
    LOCAL_VARIABLE_MAP(sides);
    for (Cell side = 0; side < 2; side++) {
        SharingTest test = {machine, &sides, side};
        if (find_variable(args[side], is_frozen_or_shared, &test, SIZE_MAX) == SIGHTING_FOUND)
            return false;
    }
    return true;
}

const RuntimeBuiltin coroutine_builtins[] = {
    {"$freeze", 2, freeze, BUILTIN_PURE},
    {"$frozen_goals", 2, frozen_goals, BUILTIN_PURE},
    {"indep", 2, independent, BUILTIN_PURE},
    {0},
};
