/* Code for ( A ; B ), ( If -> Then ; Else ) and chains of them.
 *
 * A condition made of tests is a plain jump. Anything else pushes a choice point for the rest of
 * the chain. Each branch ends by making the variables that it left unset and that are used
 * elsewhere, so that all paths agree where they meet. */
#include "runtime/compiler/translation.h"

#include "runtime/compiler/knowledge.h"

typedef struct Construct {
    Translation *translation;
    CutScope scope;
    bool is_last;
    GPtrArray *shared; /* the variables that also occur outside it */
    size_t seen_count; /* at its start */
    Label end;
    ControlPath after; /* the most that can be said of all the branches so far */
    bool has_ended_branch;
} Construct;

static ControlPath merge_paths(ControlPath one, ControlPath other)
{
    return (ControlPath){
        .choices = one.choices == other.choices ? one.choices : CHOICES_UNKNOWN,
        .unchecked_cells = MAX(one.unchecked_cells, other.unchecked_cells),
        .has_called = one.has_called || other.has_called,
        .facts = merge_facts(&one.facts, &other.facts),
    };
}

static void emit_branch_body(Construct *construct, const Term *body)
{
    Translation *translation = construct->translation;
    emit_goal(translation, body, construct->scope, construct->is_last);
    if (construct->is_last)
        return;
    for (guint i = 0; i < construct->shared->len; i++)
        emit_term(translation, construct->shared->pdata[i]);
    construct->after = construct->has_ended_branch
                           ? merge_paths(construct->after, translation->path)
                           : translation->path;
    construct->has_ended_branch = true;
}

/* Returns false, and emits nothing, unless the condition is all tests. */
static bool emit_condition_as_tests(Translation *translation, const Term *condition,
                                    Label otherwise)
{
    const Owner owner = translation->predicate->owner;
    while (goal_kind(condition, owner) == GOAL_OPAQUE)
        condition = condition->args[0];
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    flatten_conjunction(condition, goals);
    InlineTest *tests = ARENA_ARRAY(translation->block->arena, InlineTest, goals->len);
    for (guint i = 0; i < goals->len; i++) {
        if (!as_test(goals->pdata[i], owner, &tests[i]))
            return false;
    }
    for (guint i = 0; i < goals->len; i++)
        emit_test(translation, &tests[i], otherwise);
    return true;
}

static CodeValue emit_save_choice(const Translation *translation)
{
    const CodeValue saved = block_new_value(translation->block);
    EMIT(translation->block, save_choice, DEFINE(saved));
    return saved;
}

static void emit_try(Translation *translation, Label alternative)
{
    if (alternative != FAILURE)
        EMIT(translation->block, try, LABEL(alternative), FRAME_SIZE);
    translation->path.choices = CHOICES_UNKNOWN;
}

/* `X = f(Y)` at the start of a condition needs no choice point to fail on a different functor. */
static void emit_key_test(Translation *translation, const Term *condition, Label otherwise)
{
    const Term *first = first_goal(condition);
    if (!term_is(first, FUNCTOR("=", 2)) || first->args[0]->kind != TERM_VARIABLE ||
        known_types(translation, first->args[0]) == TYPES_VARIABLE)
        return;
    const Cell key = pattern_key(first->args[1]);
    if (key != NO_CELL && optimisation_applies(OPTIMISE_CHOICES))
        EMIT(translation->block, if_may_match, USE(state_of(translation, first->args[0])->value),
             CONSTANT(key), LABEL(otherwise));
}

static void emit_general_condition(Translation *translation, const Term *if_then, Label otherwise)
{
    const Choices choices = translation->path.choices;
    const CodeValue before = emit_save_choice(translation);
    emit_key_test(translation, if_then->args[0], otherwise);
    emit_try(translation, otherwise);
    const CutScope inside = {emit_save_choice(translation), false};
    const Fate fate = translation->fate;
    translation->fate = FATE_CUT;
    emit_goal(translation, if_then->args[0], inside, false);
    translation->fate = fate;
    if (term_is(if_then, FUNCTOR("->", 2))) {
        EMIT(translation->block, cut, USE(before));
        translation->path.choices = choices;
    } else if (otherwise != FAILURE) {
        EMIT(translation->block, soft_cut, USE(inside.barrier));
    }
}

/* `rest` is the label of the following branches, or FAILURE. Returns whether a choice point leads
 * there. */
static bool emit_branch(Construct *construct, const Term *branch, Label rest, ControlPath *at_rest)
{
    Translation *translation = construct->translation;
    bool tries = true;
    if (!term_is_if_then(branch)) {
        if (rest != FAILURE)
            emit_try(translation, rest);
    } else if (emit_condition_as_tests(translation, branch->args[0], rest)) {
        tries = false;
        *at_rest = merge_paths(*at_rest, translation->path);
    } else {
        emit_general_condition(translation, branch, rest);
    }
    emit_branch_body(construct, term_is_if_then(branch) ? branch->args[1] : branch);
    return tries;
}

static void emit_earlier_branch(Construct *construct, const Term *branch)
{
    Translation *translation = construct->translation;
    const Label rest = new_label(translation);
    ControlPath at_rest = translation->path;
    const bool tries = emit_branch(construct, branch, rest, &at_rest);
    if (!construct->is_last)
        EMIT(translation->block, jump, LABEL(construct->end));
    if (tries)
        block_add(translation->block, ITEM_DATA, OPCODE_COUNT, &SITE(new_site(translation)), 1);
    block_place(translation->block, rest);
    forget_seen_after(translation, construct->seen_count);
    translation->path = at_rest;
}

/* An else part that only fails needs no branch. */
static bool has_more_branches(const Translation *translation, const Term *chain)
{
    return term_is(chain, FUNCTOR(";", 2)) &&
           goal_kind(chain->args[1], translation->predicate->owner) != GOAL_FAIL;
}

void emit_branches(Translation *translation, const Term *chain, CutScope scope, bool is_last)
{
    g_autoptr(GPtrArray) shared = outside_variables(translation, chain);
    Construct construct = {
        .translation = translation,
        .scope = scope,
        .is_last = is_last,
        .shared = shared,
        .seen_count = translation->seen->len,
        .end = new_label(translation),
    };
    translation->meetings += !is_last;
    for (; has_more_branches(translation, chain); chain = chain->args[1])
        emit_earlier_branch(&construct, chain->args[0]);
    ControlPath unused = translation->path;
    emit_branch(&construct, term_is(chain, FUNCTOR(";", 2)) ? chain->args[0] : chain, FAILURE,
                &unused);
    if (!is_last) {
        block_place(translation->block, construct.end);
        translation->path = construct.after;
        translation->meetings--;
    }
}
