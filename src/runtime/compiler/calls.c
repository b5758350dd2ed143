/* Code for calls and returns. A call picks the variant of its predicate that fits what is known of
 * its arguments. */
#include "runtime/compiler/translation.h"

#include "runtime/compiler/variants.h"

/* Nothing else checks the heap in a long run of returns. */
static void check_heap_before_return(const Translation *translation)
{
    if (translation->path.has_called && translation->path.unchecked_cells > 0)
        EMIT(translation->block, check_heap, COUNT(0));
}

void emit_return(Translation *translation)
{
    const Term *result = translation->clause->result;
    const CodeValue value = result ? emit_term(translation, result) : 0;
    check_heap_before_return(translation);
    if (result)
        EMIT(translation->block, give, USE(value));
    else
        EMIT(translation->block, proceed);
}

void emit_wake(Translation *translation)
{
    if (compiler_modes.coroutines) {
        EMIT(translation->block, wake, SITE(new_site(translation)));
        note_call(translation);
    }
}

void end_binding_goal(Translation *translation, bool is_last)
{
    emit_wake(translation);
    if (is_last)
        emit_return(translation);
}

void emit_builtin(Translation *translation, RuntimePredicate *builtin, const CodeValue *arguments)
{
    const size_t arity = builtin->functor->arity;
    CodeOperand *operands = ARENA_ARRAY(translation->block->arena, CodeOperand, arity + 1);
    operands[0] = PREDICATE(builtin);
    for (size_t i = 0; i < arity; i++)
        operands[1 + i] = USE(arguments[i]);
    block_add(translation->block, ITEM_INSTRUCTION, OP_builtin, operands, arity + 1);
}

static void emit_predicate_call(Translation *translation, RuntimePredicate *callee,
                                const CodeValue *arguments, bool is_last)
{
    const size_t arity = callee->functor->arity;
    CodeOperand *operands = ARENA_ARRAY(translation->block->arena, CodeOperand, arity + 3);
    size_t count = 0;
    operands[count++] = PREDICATE(callee);
    if (!is_last)
        operands[count++] = FRAME_SIZE;
    for (size_t i = 0; i < arity; i++)
        operands[count++] = USE(arguments[i]);
    if (!is_last) {
        SitePlan *plan = new_site(translation);
        translation->last_call_site = plan->site;
        operands[count++] = SITE(plan);
    }

    const Opcode first = is_last ? OP_execute_0 : OP_call_0;
    const bool owns_frame = is_last && translation->path.choices == CHOICES_NONE;
    block_add(translation->block, owns_frame ? ITEM_LAST_CALL_IN_OWN_FRAME : ITEM_INSTRUCTION,
              (Opcode)(first + MIN(arity, LARGEST_SHORT_CALL + 1)), operands, count);
    note_call(translation);
}

static bool is_output(const Translation *translation, const Term *goal, unsigned index)
{
    const Term *argument = goal->args[index];
    if (is_unseen(translation, argument))
        return term_count_variable(goal, argument) == 1;
    Facts facts = translation->path.facts;
    for (unsigned i = 0; is_fresh(&facts, argument) && i < term_arity(goal); i++) {
        if (i != index && !stays_fresh(&facts, argument, goal->args[i]))
            return false;
    }
    return is_fresh(&facts, argument);
}

/* A last call can return only what its own clause must return. */
static bool may_be_result(const Translation *translation, const Term *argument, bool is_last)
{
    const Term *result = translation->clause->result;
    return is_unseen(translation, argument) &&
           (!is_last || (result && term_equal(argument, result)));
}

static CallPattern pattern_of(const Translation *translation, const Term *goal,
                              RuntimePredicate *callee, bool is_last)
{
    CallPattern pattern = {0};
    for (unsigned i = has_variants(callee) ? term_arity(goal) : 0; i-- > 0;) {
        if (!is_output(translation, goal, i))
            continue;
        if (!pattern.result && may_be_result(translation, goal->args[i], is_last) &&
            can_return_argument(callee, i) && optimisation_applies(OPTIMISE_OUTPUTS))
            pattern.result = 1U << i;
        else if (optimisation_is_on(OPTIMISE_ASSIGNMENTS))
            pattern.fresh |= 1U << i;
    }
    return pattern;
}

/* Leaves out the result, which may be NULL. */
static const CodeValue *emit_arguments(Translation *translation, const Term *goal,
                                       const Term *result)
{
    CodeValue *arguments = ARENA_ARRAY(translation->block->arena, CodeValue, term_arity(goal));
    for (size_t i = 0, count = 0; i < term_arity(goal); i++) {
        if (goal->args[i] != result)
            arguments[count++] = emit_term(translation, goal->args[i]);
    }
    return arguments;
}

/* A builtin with effects is a real call, so that cleanup goals that are due run before it. */
void emit_call_of(Translation *translation, RuntimePredicate *callee, const Term *goal,
                  bool is_last)
{
    const CallPattern pattern = pattern_of(translation, goal, callee, is_last);
    const Term *result = pattern.result ? goal->args[g_bit_nth_lsf(pattern.result, -1)] : NULL;
    const CodeValue *arguments = emit_arguments(translation, goal, result);
    emit_overhead_probes(translation, goal, arguments);
    if (callee->builtin && callee->builtin->class == BUILTIN_PURE) {
        emit_builtin(translation, callee, arguments);
        end_binding_goal(translation, is_last);
        return;
    }
    const bool is_last_call = is_last && (result || !translation->clause->result);
    emit_predicate_call(translation, variant_for(callee, pattern), arguments, is_last_call);
    if (is_last_call)
        return;
    translation->last_call_site->receives = result;
    if (result)
        EMIT(translation->block, receive, DEFINE(mark_seen(translation, result)));
    translation->last_result = result;
    end_binding_goal(translation, is_last);
}

void emit_call(Translation *translation, const Term *goal, bool is_last)
{
    RuntimePredicate *callee = called_predicate(term_functor(goal), translation->predicate->owner);
    emit_call_of(translation, callee, goal, is_last);
}
