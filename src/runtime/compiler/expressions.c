/* Code for arithmetic and for tests. An instruction evaluates whatever term its operand turns out
 * to be, so anything unusual is simply built as a term. */
#include "runtime/compiler/translation.h"

#include "runtime/machine/literal.h"
#include "runtime/numbers/arithmetic.h"

enum {
    DEEPEST_COMPILED_EXPRESSION = 200
};

/* The instructions for one operation: for any right operand, a small integer, and a power of two.
 */
typedef struct Operation {
    const char *name;
    Opcode general;
    Opcode constant;
    Opcode power;
} Operation;

static const Operation operations[] = {
    {"+", OP_add, OP_add_k, OP_add_k},
    {"-", OP_subtract, OP_subtract_k, OP_subtract_k},
    {"*", OP_multiply, OP_multiply_k, OP_multiply_k},
    {"//", OP_divide, OP_divide_k, OP_divide_power},
    {"mod", OP_modulo, OP_modulo_k, OP_modulo_power},
};

typedef struct BranchOpcodes {
    Opcode general;
    Opcode constant;
} BranchOpcodes;

static const BranchOpcodes branch_opcodes[] = {
    [LESS] = {OP_if_less, OP_if_less_k},
    [LESS | EQUAL] = {OP_if_at_most, OP_if_at_most_k},
    [EQUAL] = {OP_if_equal, OP_if_equal_k},
    [LESS | GREATER] = {OP_if_unequal, OP_if_unequal_k},
    [EQUAL | GREATER] = {OP_if_at_least, OP_if_at_least_k},
    [GREATER] = {OP_if_greater, OP_if_greater_k},
};

static bool is_small_literal(const Term *term)
{
    return is_small(immediate_literal(term));
}

static bool is_compiled(const Term *term)
{
    return term->kind == TERM_COMPOUND && term->functor->arity <= 2 &&
           find_evaluator(term->functor);
}

static const Operation *find_operation(const Functor *functor)
{
    for (size_t i = 0; functor->arity == 2 && i < G_N_ELEMENTS(operations); i++) {
        if (strcmp(functor->name->text, operations[i].name) == 0)
            return &operations[i];
    }
    return NULL;
}

static void emit_operation(Translation *translation, const Term *term, CodeValue into,
                           unsigned depth);

static CodeValue emit_operand(Translation *translation, const Term *term, unsigned depth)
{
    if (!is_compiled(term) || depth > DEEPEST_COMPILED_EXPRESSION)
        return emit_term(translation, term);
    const CodeValue value = block_new_value(translation->block);
    emit_operation(translation, term, value, depth + 1);
    return value;
}

static void emit_application(Translation *translation, const Term *term, CodeValue into,
                             unsigned depth)
{
    CodeBlock *block = translation->block;
    const CodeOperand evaluator = EVALUATOR(find_evaluator(term->functor));
    const CodeValue first = emit_operand(translation, term->args[0], depth);
    if (term_is(term, FUNCTOR("-", 1))) {
        EMIT(block, multiply_k, DEFINE(into), USE(first), CONSTANT(small_cell(-1)));
    } else if (term_arity(term) == 1) {
        EMIT(block, apply_1, DEFINE(into), USE(first), evaluator);
    } else {
        const CodeValue second = emit_operand(translation, term->args[1], depth);
        EMIT(block, apply_2, DEFINE(into), USE(first), USE(second), evaluator);
    }
}

static void emit_operation(Translation *translation, const Term *term, CodeValue into,
                           unsigned depth)
{
    const Operation *operation = find_operation(term->functor);
    if (!operation) {
        emit_application(translation, term, into, depth);
        return;
    }
    const bool commutes = term_is(term, FUNCTOR("+", 2)) || term_is(term, FUNCTOR("*", 2));
    const bool swaps = commutes && is_small_literal(term->args[0]);
    const Term *right = term->args[!swaps];
    CodeOperand operands[3] = {DEFINE(into),
                               USE(emit_operand(translation, term->args[swaps], depth))};
    Opcode opcode = operation->general;
    if (is_small_literal(right)) {
        const bool is_power = right->integer > 0 && (right->integer & (right->integer - 1)) == 0;
        opcode = is_power ? operation->power : operation->constant;
        operands[2] = CONSTANT(immediate_literal(right));
    } else {
        operands[2] = USE(emit_operand(translation, right, depth));
    }
    block_add(translation->block, ITEM_INSTRUCTION, opcode, operands, G_N_ELEMENTS(operands));
}

/* Whether a check for these types can be left out. */
static bool is_known(const Translation *translation, const Term *term, TypeSet types)
{
    return !(known_types(translation, term) & ~types) && optimisation_applies(OPTIMISE_CHECKS);
}

void emit_is(Translation *translation, const Term *result, const Term *expression)
{
    see_variables(translation, expression);
    const bool assigns =
        is_unseen(translation, result) && optimisation_applies(OPTIMISE_ASSIGNMENTS);
    const CodeValue value =
        assigns ? mark_seen(translation, result) : block_new_value(translation->block);
    if (is_compiled(expression)) {
        emit_operation(translation, expression, value, 0);
    } else if (is_known(translation, expression, TYPES_NUMBER)) {
        const CodeValue number = emit_term(translation, expression);
        EMIT(translation->block, move, DEFINE(value), USE(number));
    } else {
        const CodeValue term = emit_term(translation, expression);
        EMIT(translation->block, evaluate, DEFINE(value), USE(term));
    }
    if (!assigns)
        emit_match(translation, value, result);
    note_types(&translation->path.facts, result, TYPES_NUMBER);
}

static void emit_comparison(Translation *translation, InlineTest test, Label otherwise)
{
    if (is_small_literal(test.left))
        test = (InlineTest){test.kind, relations_mirrored(test.accepted), test.right, test.left};
    const bool has_constant = is_small_literal(test.right);
    CodeOperand operands[] = {USE(emit_operand(translation, test.left, 0)), {0}, LABEL(otherwise)};
    operands[1] = has_constant ? CONSTANT(immediate_literal(test.right))
                               : USE(emit_operand(translation, test.right, 0));
    const BranchOpcodes *comparison = &branch_opcodes[test.accepted];
    block_add(translation->block, ITEM_INSTRUCTION,
              has_constant ? comparison->constant : comparison->general, operands,
              G_N_ELEMENTS(operands));
}

static void emit_identity(Translation *translation, const InlineTest *test, Label otherwise)
{
    CodeBlock *block = translation->block;
    const CodeValue left = emit_term(translation, test->left);
    const Cell constant = immediate_literal(test->right);
    if (test->accepted == EQUAL && constant != NO_CELL) {
        EMIT(block, if_constant, USE(left), CONSTANT(constant), LABEL(otherwise), LABEL(otherwise));
        return;
    }
    const CodeValue right = emit_term(translation, test->right);
    if (test->accepted == EQUAL)
        EMIT(block, if_identical, USE(left), USE(right), LABEL(otherwise));
    else
        EMIT(block, if_different, USE(left), USE(right), LABEL(otherwise));
}

void emit_test(Translation *translation, const InlineTest *test, Label otherwise)
{
    if (test->kind == GOAL_COMPARISON) {
        emit_comparison(translation, *test, otherwise);
    } else if (test->kind == GOAL_IDENTITY) {
        emit_identity(translation, test, otherwise);
    } else if (is_known(translation, test->left, test->accepted)) {
        block_add(translation->block, ITEM_UNTAKEN_JUMP, OPCODE_COUNT, &LABEL(otherwise), 1);
    } else {
        const CodeValue value = emit_term(translation, test->left);
        EMIT(translation->block, if_type, USE(value), TYPES(test->accepted), LABEL(otherwise));
        note_types(&translation->path.facts, test->left, test->accepted);
    }
}
