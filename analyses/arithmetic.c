/* Whether an expression can throw, and whether its value is an integer. Integers are unbounded, so
 * only division can go wrong with them; with floats almost anything may overflow. */
#include "analyses/interpreter.h"

#include <string.h>

typedef enum EvaluableRow {
    OPERATION_OTHER,
    OPERATION_CLOSED,   /* never throws on integers, and then gives one */
    OPERATION_BITWISE,  /* the same, and throws on anything else */
    OPERATION_DIVISION, /* like a bitwise one, unless it divides by zero */
    OPERATION_INTEGRAL, /* gives an integer, if it does not throw */
} EvaluableRow;

static const struct {
    const char *name;
    unsigned arity;
    EvaluableRow operation;
} operations[] = {
    {"+", 2, OPERATION_CLOSED},          {"-", 2, OPERATION_CLOSED},
    {"*", 2, OPERATION_CLOSED},          {"-", 1, OPERATION_CLOSED},
    {"+", 1, OPERATION_CLOSED},          {"abs", 1, OPERATION_CLOSED},
    {"sign", 1, OPERATION_CLOSED},       {"min", 2, OPERATION_CLOSED},
    {"max", 2, OPERATION_CLOSED},        {"/\\", 2, OPERATION_BITWISE},
    {"\\/", 2, OPERATION_BITWISE},       {"xor", 2, OPERATION_BITWISE},
    {"\\", 1, OPERATION_BITWISE},        {"gcd", 2, OPERATION_BITWISE},
    {"//", 2, OPERATION_DIVISION},       {"mod", 2, OPERATION_DIVISION},
    {"rem", 2, OPERATION_DIVISION},      {"div", 2, OPERATION_DIVISION},
    {">>", 2, OPERATION_INTEGRAL},       {"<<", 2, OPERATION_INTEGRAL},
    {"truncate", 1, OPERATION_INTEGRAL}, {"round", 1, OPERATION_INTEGRAL},
    {"floor", 1, OPERATION_INTEGRAL},    {"ceiling", 1, OPERATION_INTEGRAL},
    {"integer", 1, OPERATION_INTEGRAL},  {"random", 1, OPERATION_INTEGRAL},
};

enum {
    ANY_VALUE = KIND_NUMBER | KIND_OTHER
};

static EvaluableRow operation_of(const Functor *functor)
{
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++)
        if (operations[i].arity == functor->arity &&
            strcmp(operations[i].name, functor->name->text) == 0)
            return operations[i].operation;
    return OPERATION_OTHER;
}

/* A variable that is not known to hold a number may hold any expression. */
static Evaluation evaluate_leaf(const Program *program, const State *state, const Term *leaf)
{
    Type type = state ? state_type(state, leaf) : TYPE_ANY;
    if (type_within(type, KIND_NUMBER))
        return (Evaluation){.kinds = type.kinds};
    bool impure = program->impure_arithmetic && !type_within(type, ANY_VALUE);
    return (Evaluation){{.may_throw = true, .effects = impure ? EFFECT_SYSTEM : 0}, ANY_VALUE};
}

static Evaluation apply(const Term *term, Evaluation operands)
{
    const Functor *functor = term_functor(term);
    EvaluableRow operation = operation_of(functor);
    bool integers = operands.kinds == KIND_INTEGER;
    bool safe = integers && (operation == OPERATION_CLOSED || operation == OPERATION_BITWISE);
    if (integers && operation == OPERATION_DIVISION)
        safe = term->args[1]->kind == TERM_INTEGER && term->args[1]->integer != 0;
    operands.behaviour.may_throw |= !safe;
    operands.behaviour.effects |= evaluable_is_impure(functor) ? EFFECT_SYSTEM : 0;
    bool integral = operation == OPERATION_CLOSED ? integers : operation != OPERATION_OTHER;
    return (Evaluation){operands.behaviour, integral ? KIND_INTEGER : ANY_VALUE};
}

static Evaluation join(Evaluation left, Evaluation right)
{
    return (Evaluation){behaviour_join(left.behaviour, right.behaviour), left.kinds | right.kinds};
}

/* With no state, nothing is known of the variables. */
Evaluation evaluation_of(const Program *program, const State *state, const Term *expression)
{
    /* Last arguments may nest without bound, so they are stacked, and not recursed on. */
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    for (; expression->kind == TERM_COMPOUND;
         expression = expression->args[term_arity(expression) - 1])
        g_ptr_array_add(pending, (void *)expression);
    Evaluation value = expression->kind == TERM_ATOM ? apply(expression, (Evaluation){0})
                                                     : evaluate_leaf(program, state, expression);
    for (unsigned i = pending->len; i-- > 0;) {
        const Term *term = g_ptr_array_index(pending, i);
        for (unsigned j = 0; j + 1 < term_arity(term); j++)
            value = join(value, evaluation_of(program, state, term->args[j]));
        value = apply(term, value);
    }
    return value;
}
