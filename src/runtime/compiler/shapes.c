#include "runtime/compiler/shapes.h"

#include "runtime/compiler/compiler.h"
#include "runtime/machine/machine.h"

enum {
    /* A longer goal can only be cyclic, or too large to compile. */
    MOST_GOALS = 1 << 22,
    DEEPEST_SEARCH = 32,
    POINTER_DIGITS = 8,
    DIGIT_BITS = 6,
};

/* In an outline, in place of a functor. */
#define SEARCH_IN_LINE ((Cell)0)

static bool joins_two_goals(Cell goal)
{
    return is_structure(goal) && is_control_construct(functor_of(goal));
}

bool is_search_construct(const Functor *functor)
{
    return functor == FUNCTOR("&*", 2) && !predicate_is_defined(program_predicate(functor));
}

typedef struct Outline {
    Machine *machine;
    Cell whole;
    Cells *functors; /* of its constructs and goals, in prefix order */
    Cells *arguments;
    bool has_variable_goal;
} Outline;

static bool outline_goal(Outline *outline, Cell goal, unsigned depth);

/* Its goals are compiled in line, so that the work needs no meta-call for each item. An operand is
 * made a body only when it is called, so one that is none yet leaves the search a plain call. */
static bool outline_search(Outline *outline, Cell goal, unsigned depth)
{
    const size_t functors = outline->functors->count;
    const size_t arguments = outline->arguments->count;
    Outline inner = {outline->machine, goal, outline->functors, outline->arguments, false};
    cells_push(outline->functors, SEARCH_IN_LINE);
    if (depth < DEEPEST_SEARCH && outline_goal(&inner, argument(goal, 0), depth + 1) &&
        outline_goal(&inner, argument(goal, 1), depth + 1) && !inner.has_variable_goal)
        return true;
    outline->machine->raised = RAISED_NOTHING;
    outline->functors->count = functors;
    outline->arguments->count = arguments;
    return false;
}

static bool outline_simple_goal(Outline *outline, Cell goal)
{
    if (is_variable(goal)) {
        outline->has_variable_goal = true;
        cells_push(outline->functors, (Cell)FUNCTOR("call", 1));
        cells_push(outline->arguments, goal);
        return true;
    }
    if (!is_callable(goal))
        return raise_type_error(outline->machine, "callable", outline->whole);
    const Functor *functor = callable_functor(goal);
    cells_push(outline->functors, (Cell)functor);
    for (size_t i = 0; i < functor->arity; i++)
        cells_push(outline->arguments, arguments_of(goal)[i]);
    return true;
}

/* Counts depth as judge_body does. */
static bool outline_goal(Outline *outline, Cell goal, unsigned depth)
{
    for (; joins_two_goals(goal); goal = argument(goal, 1)) {
        if (depth > MOST_CONTROL_NESTING || outline->functors->count > MOST_GOALS)
            return raise_representation_error(outline->machine, "control_nesting");
        const Functor *functor = functor_of(goal);
        cells_push(outline->functors, (Cell)functor);
        if (!outline_goal(outline, argument(goal, 0), depth + 1))
            return false;
        const bool chains = functor == FUNCTOR(",", 2) || functor == FUNCTOR(";", 2);
        depth += !chains || !has_functor(argument(goal, 1), functor);
    }
    const bool is_search = is_structure(goal) && is_search_construct(functor_of(goal));
    return (is_search && outline_search(outline, goal, depth)) ||
           outline_simple_goal(outline, goal);
}

/* The name spells out the outline, so the predicate table is the cache, and takes no lock. */
static const Functor *shape_functor(const Outline *outline, bool has_callers_choice)
{
    LOCAL_CELLS(text);
    cells_extend(&text, outline->functors->count + 1);
    char *end = (char *)text.items;
    *end++ = '$';
    *end++ = has_callers_choice ? '!' : ',';
    for (size_t i = 0; i < outline->functors->count; i++) {
        Cell bits = outline->functors->items[i] >> TAG_BITS;
        for (int digit = 0; digit < POINTER_DIGITS; digit++, bits >>= DIGIT_BITS)
            *end++ = (char)('0' + bits % (1 << DIGIT_BITS));
    }
    const Atom *name = atom_intern_length((char *)text.items, (size_t)(end - (char *)text.items));
    return functor_intern(name, (uint32_t)outline->arguments->count);
}

/* Consumes functors from the outline, and variables from the head. */
static Term *build_body(const Cell **functors, Term *const **variables)
{
    Term *body = NULL;
    for (Term **place = &body;;) {
        const bool is_search = **functors == SEARCH_IN_LINE;
        const Functor *functor = is_search ? FUNCTOR("&*", 2) : (const Functor *)**functors;
        ++*functors;
        if (!is_search && (functor->arity == 0 || !is_control_construct(functor))) {
            *place = term_new_compound(code_arena(), functor, *variables);
            *variables += functor->arity;
            return body;
        }
        *place = term_new_compound(code_arena(), functor, NULL);
        (*place)->args[0] = build_body(functors, variables);
        place = &(*place)->args[1];
    }
}

static void define_shape(RuntimePredicate *predicate, const Cell *functors)
{
    Arena *arena = code_arena();
    const unsigned arity = predicate->functor->arity;
    Term **variables = ARENA_ARRAY(arena, Term *, arity);
    for (unsigned i = 0; i < arity; i++)
        variables[i] = term_new_variable(arena, NULL, i);
    StaticClause *clause = ARENA_NEW(arena, StaticClause);
    clause->head = term_new_compound(arena, predicate->functor, variables);
    clause->body = build_body(&functors, &(Term *const *){variables});
    clause->variable_count = arity;
    predicate->clauses = g_ptr_array_new();
    g_ptr_array_add(predicate->clauses, clause);
}

const RuntimePredicate *predicate_for_shape(Machine *machine, Cell goal, bool has_callers_choice,
                                            Cells *arguments)
{
    LOCAL_CELLS(functors);
    Outline outline = {machine, goal, &functors, arguments, false};
    if (!outline_goal(&outline, goal, 0))
        return NULL;
    const Functor *functor = shape_functor(&outline, has_callers_choice);
    _Atomic(void *) *slot = functor_slot(functor, FUNCTOR_PREDICATE);
    RuntimePredicate *predicate = atomic_load_explicit(slot, memory_order_acquire);
    if (predicate)
        return predicate;

    predicates_lock();
    predicate = generated_predicate(functor, OWNER_PROGRAM);
    predicate->origin = FUNCTOR("call", 1);
    predicate->has_callers_choice = has_callers_choice;
    define_shape(predicate, functors.items);
    atomic_store_explicit(slot, predicate, memory_order_release);
    predicates_unlock();
    return predicate;
}

static void wrap_variables(Machine *machine, Cell goal, Cell *place)
{
    for (; joins_two_goals(goal); goal = argument(goal, 1)) {
        *place = make_compound(machine, functor_of(goal), NULL);
        Cell *parts = arguments_of(*place);
        wrap_variables(machine, argument(goal, 0), &parts[0]);
        place = &parts[1];
    }
    *place = is_variable(goal) ? MAKE(machine, "call", goal) : goal;
}

bool convert_to_body(Machine *machine, Cell *body)
{
    LOCAL_CELLS(functors);
    LOCAL_CELLS(arguments);
    Outline outline = {machine, *body, &functors, &arguments, false};
    if (!outline_goal(&outline, *body, 0))
        return false;
    if (outline.has_variable_goal)
        wrap_variables(machine, *body, body);
    return true;
}
