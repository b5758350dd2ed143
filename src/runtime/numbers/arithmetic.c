/* Evaluating expressions and comparing numbers.
 *
 * An expression is walked with an explicit stack of the applications that still wait for an
 * operand. The stack starts in a small array, which is all that an everyday expression needs; only
 * one that outgrows it is checked for cycles. */
#include "runtime/numbers/arithmetic_functions.h"

enum {
    SHALLOW_DEPTH = 32,
    /* With shared subterms, even a small expression can take for ever. */
    QUICK_APPLICATIONS = 1 << 18,
};

typedef struct Application {
    Evaluator *function;
    Cell term;
    unsigned arity;
    unsigned ready; /* how many operands have been evaluated */
    Cell operands[MAX_OPERANDS];
} Application;

typedef struct ExpressionWalk {
    Application *stack;
    size_t depth;
    size_t capacity;
    size_t applications;
    Application shallow[SHALLOW_DEPTH];
} ExpressionWalk;

static void define_evaluables(const Evaluable *table)
{
    for (const Evaluable *row = table; row->name; row++) {
        const Functor *functor = functor_intern(atom_intern(row->name), row->arity);
        atomic_store_explicit(functor_slot(functor, FUNCTOR_EVALUABLE), (void *)row,
                              memory_order_relaxed);
    }
}

static const Evaluable *const tables[] = {integer_evaluables, mixed_evaluables, float_evaluables,
                                          state_evaluables};

void arithmetic_initialise(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        define_evaluables(tables[i]);
}

const char *evaluator_name(Evaluator *evaluator)
{
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const Evaluable *row = tables[i]; row->name; row++) {
            if (row->function == evaluator)
                return row->name;
        }
    }
    g_assert_not_reached();
}

Evaluator *find_evaluator(const Functor *functor)
{
    const Evaluable *row =
        atomic_load_explicit(functor_slot(functor, FUNCTOR_EVALUABLE), memory_order_relaxed);
    return row ? row->function : NULL;
}

static bool grow_stack(Machine *machine, ExpressionWalk *walk)
{
    if (walk->stack == walk->shallow) {
        if (!is_acyclic(walk->stack[0].term))
            return raise_type_error(machine, "acyclic_term", walk->stack[0].term);
        walk->stack = g_memdup2(walk->shallow, sizeof walk->shallow);
    }
    walk->capacity *= 2;
    walk->stack = g_renew(Application, walk->stack, walk->capacity);
    return true;
}

static bool push_application(Machine *machine, ExpressionWalk *walk, Cell term)
{
    if (is_variable(term))
        return raise_instantiation_error(machine);
    /* "a" is a list of one code, and stands for that code. */
    const bool is_singleton = is_list_cell(term) && argument(term, 1) == NIL;
    const Functor *functor = is_singleton ? FUNCTOR("+", 1) : callable_functor(term);
    Evaluator *function = find_evaluator(functor);
    if (!function)
        return raise_type_error(machine, "evaluable", make_indicator(machine, functor));
    if (++walk->applications == QUICK_APPLICATIONS && !require_own_turn(machine))
        return false;
    if (walk->depth == walk->capacity && !grow_stack(machine, walk))
        return false;
    walk->stack[walk->depth++] =
        (Application){.function = function, .term = term, .arity = functor->arity};
    return true;
}

static Cell apply_all(Machine *machine, ExpressionWalk *walk)
{
    for (;;) {
        Application *top = &walk->stack[walk->depth - 1];
        if (top->ready < top->arity) {
            const Cell operand = argument(top->term, top->ready);
            if (is_number(operand))
                top->operands[top->ready++] = operand;
            else if (!push_application(machine, walk, operand))
                return NO_CELL;
            continue;
        }
        const Cell value = top->function(machine, top->operands);
        if (value == NO_CELL || --walk->depth == 0)
            return value;
        top--;
        top->operands[top->ready++] = value;
    }
}

Cell evaluate(Machine *machine, Cell expression)
{
    expression = deref(expression);
    if (is_number(expression))
        return expression;

    ExpressionWalk walk;
    walk.stack = walk.shallow;
    walk.depth = walk.applications = 0;
    walk.capacity = SHALLOW_DEPTH;
    if (!push_application(machine, &walk, expression))
        return NO_CELL;
    const Cell value = apply_all(machine, &walk);
    if (walk.stack != walk.shallow)
        g_free(walk.stack);
    return value;
}

#define THREE_WAY(left, right) (((left) > (right)) - ((left) < (right)))

static int compare_integer_with_float(Cell integer, double real)
{
    if (is_small(integer) && (double)small_of(integer) != real) /* rounding cannot reverse them */
        return THREE_WAY((double)small_of(integer), real);
    IntegerView view;
    const int order = mpz_cmp_d(view_integer(&view, integer), real);
    return THREE_WAY(order, 0);
}

int compare_numbers(Cell left, Cell right)
{
    if (is_small(left & right))
        return THREE_WAY(small_of(left), small_of(right));
    if (is_float(left) && is_float(right))
        return THREE_WAY(float_of(left), float_of(right));
    if (is_float(right))
        return compare_integer_with_float(left, float_of(right));
    if (is_float(left))
        return -compare_integer_with_float(right, float_of(left));

    IntegerView left_view;
    IntegerView right_view;
    const int order = mpz_cmp(view_integer(&left_view, left), view_integer(&right_view, right));
    return THREE_WAY(order, 0);
}

int sign_of_number(Cell number)
{
    if (is_small(number))
        return THREE_WAY(small_of(number), 0);
    if (is_float(number))
        return THREE_WAY(float_of(number), 0);
    return box_kind(number) == BOX_NEGATIVE ? -1 : 1;
}
