#include "runtime/machine/globals.h"

#include "runtime/machine/heap.h"
#include "runtime/machine/trail.h"

void globals_initialise(Machine *machine)
{
    machine->globals = MAKE(machine, "$globals", NIL);
}

/* The arguments of Key-Value, or NULL. */
static Cell *find_global(const Machine *machine, Cell key)
{
    for (Cell list = argument(machine->globals, 0); list != NIL; list = argument(list, 1)) {
        if (argument(argument(list, 0), 0) == key)
            return arguments_of(argument(list, 0));
    }
    return NULL;
}

/* b_setval(+Key, +Value) */
static bool set_global(Machine *machine, const Cell *args)
{
    if (is_variable(args[0]))
        return raise_instantiation_error(machine);
    if (!is_atom(args[0]))
        return raise_type_error(machine, "atom", args[0]);
    Cell *pair = find_global(machine, args[0]);
    if (pair) {
        /* In a new cell, so that even a loop that assigns constants seldom trails. */
        Cell *holder = heap_allocate(machine, 1);
        *holder = args[1];
        assign(machine, &pair[1], (Cell)holder);
        return true;
    }
    Cell *list = arguments_of(machine->globals);
    assign(machine, list, MAKE(machine, ".", MAKE(machine, "-", args[0], args[1]), *list));
    return true;
}

/* '$b_getval'(+Key, -Value) */
static bool get_global(Machine *machine, const Cell *args)
{
    const Cell *pair = find_global(machine, args[0]);
    return pair && unify(machine, args[1], pair[1]);
}

const RuntimeBuiltin global_builtins[] = {
    {"b_setval", 2, set_global, BUILTIN_EFFECT},
    {"$b_getval", 2, get_global, BUILTIN_EFFECT},
    {0},
};
