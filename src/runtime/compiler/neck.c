/* The start of a clause, up to where it knows whether it needs a choice point.
 *
 *     split([X|Xs], P, [X|Low], High) :- X =< P, !, ...
 *
 * First comes all that binds nothing: reading the arguments that indexing has matched, and testing
 * the keys of the rest, which are "pending". Then come the guards; one that fails is a jump to the
 * next clause. If a cut follows them, or they exclude the later clauses, no choice point is made.
 *
 * A guard belongs after the pending unifications. It may run before them only when they cannot
 * change its outcome, so its variables are first checked to be bound; and a cut may pass them only
 * when they must succeed. When such a check fails, a plain copy of the clause runs instead. */
#include "runtime/compiler/neck.h"

#include "runtime/compiler/translation.h"
#include "runtime/machine/literal.h"

enum {
    MOST_EXCLUDED_CLAUSES = 16,
    DEEPEST_EARLY_EXPRESSION = 8,
};

typedef struct Pending {
    CodeValue value;
    const Term *pattern;
    bool is_unbound; /* indexing found it so */
} Pending;

typedef struct Neck {
    const ClauseAttempt *attempt;
    Translation *translation;
    GArray *pending;
    GPtrArray *goals; /* of the body */
    GArray *guards;   /* of InlineTest: the first goals, as far as they may run early */
    CutScope scope;
} Neck;

static void add_pending(const Neck *neck, CodeValue value, const Term *pattern, bool is_unbound)
{
    const Pending pending = {value, pattern, is_unbound};
    g_array_append_val(neck->pending, pending);
}

static void read_arguments(const Neck *neck, CodeValue argument, const Term *compound, bool is_open)
{
    CodeBlock *block = neck->translation->block;
    if (!is_open)
        EMIT(block, open, USE(argument));
    for (size_t i = 0; i < term_arity(compound); i++) {
        const Term *part = compound->args[i];
        const bool is_new = is_unseen(neck->translation, part);
        const CodeValue value =
            is_new ? mark_seen(neck->translation, part) : block_new_value(block);
        EMIT(block, read_variable, DEFINE(value));
        if (!is_new)
            add_pending(neck, value, part, false);
    }
}

static void read_head(const Neck *neck)
{
    const ClauseAttempt *attempt = neck->attempt;
    const Term *head = attempt->clauses[0]->head;
    bool may_be_open = true;
    for (CodeValue i = 0; i < term_arity(head); i++) {
        const Term *pattern = head->args[i];
        const IndexFinding finding = finding_at(attempt->knowledge, i);
        if (is_unseen(neck->translation, pattern)) {
            state_of(neck->translation, pattern)->value = i;
            mark_seen(neck->translation, pattern);
        } else if (finding != FOUND_KEY || pattern_key(pattern) == NO_CELL) {
            add_pending(neck, i, pattern, finding == FOUND_UNBOUND);
        } else if (pattern->kind == TERM_COMPOUND) {
            read_arguments(neck, i, pattern, may_be_open && attempt->opened_argument == (int)i);
            may_be_open = false;
        }
    }
}

static void emit_key_tests(const Neck *neck)
{
    CodeBlock *block = neck->translation->block;
    const CodeOperand next = LABEL(neck->attempt->next);
    for (guint i = 0; i < neck->pending->len; i++) {
        const Pending *pending = &g_array_index(neck->pending, Pending, i);
        const Term *pattern = pending->pattern;
        if (pending->is_unbound)
            continue;
        if (pattern->kind == TERM_VARIABLE)
            EMIT(block, if_may_unify, USE(pending->value),
                 USE(state_of(neck->translation, pattern)->value), next);
        else if (pattern_key(pattern) != NO_CELL)
            EMIT(block, if_may_match, USE(pending->value), CONSTANT(pattern_key(pattern)), next);
    }
}

/* Whether it has a value, and no error, whenever its variables are small integers. */
static bool is_total(const Translation *translation, const Term *term, unsigned depth)
{
    if (term->kind != TERM_COMPOUND)
        return term->kind == TERM_VARIABLE ? !is_unseen(translation, term)
                                           : term->kind == TERM_INTEGER;
    const bool divides = term_is(term, FUNCTOR("//", 2)) || term_is(term, FUNCTOR("mod", 2));
    const bool is_safe = divides
                             ? term->args[1]->kind == TERM_INTEGER && term->args[1]->integer != 0
                             : term_is(term, FUNCTOR("+", 2)) || term_is(term, FUNCTOR("-", 2)) ||
                                   term_is(term, FUNCTOR("*", 2));
    return is_safe && depth < DEEPEST_EARLY_EXPRESSION &&
           is_total(translation, term->args[0], depth + 1) &&
           is_total(translation, term->args[1], depth + 1);
}

static bool may_run_early(const Neck *neck, const InlineTest *guard)
{
    const Translation *translation = neck->translation;
    if (neck->pending->len == 0)
        return true;
    if (compiler_modes.coroutines)
        return false;
    if (guard->kind == GOAL_TYPE_TEST)
        return guard->left->kind == TERM_VARIABLE && !is_unseen(translation, guard->left);
    return guard->kind == GOAL_COMPARISON && is_total(translation, guard->left, 0) &&
           is_total(translation, guard->right, 0);
}

static void find_guards(const Neck *neck)
{
    for (guint i = 0; i < neck->goals->len; i++) {
        InlineTest guard;
        if (!as_test(neck->goals->pdata[i], neck->attempt->predicate->owner, &guard) ||
            !may_run_early(neck, &guard))
            return;
        g_array_append_val(neck->guards, guard);
    }
}

static void collect_occurrence(const Term *occurrence, void *occurrences)
{
    g_ptr_array_add(occurrences, (gpointer)occurrence);
}

static void emit_settled_check(const Neck *neck, const InlineTest *guard, Label unsettled)
{
    Translation *translation = neck->translation;
    if (guard->kind == GOAL_TYPE_TEST) {
        EMIT(translation->block, if_type, USE(state_of(translation, guard->left)->value),
             TYPES(TYPES_BOUND), LABEL(unsettled));
        return;
    }
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    term_each_variable(guard->left, collect_occurrence, variables);
    term_each_variable(guard->right, collect_occurrence, variables);
    for (guint i = 0; i < variables->len; i += 2) {
        const CodeValue one = state_of(translation, variables->pdata[i])->value;
        const CodeValue other =
            state_of(translation, variables->pdata[MIN(i + 1, variables->len - 1)])->value;
        EMIT(translation->block, if_smalls, USE(one), USE(other), LABEL(unsettled));
    }
}

static void emit_guards(const Neck *neck, Label unsettled)
{
    for (guint i = 0; i < neck->guards->len; i++) {
        const InlineTest *guard = &g_array_index(neck->guards, InlineTest, i);
        if (neck->pending->len > 0)
            emit_settled_check(neck, guard, unsettled);
        emit_test(neck->translation, guard, neck->attempt->next);
    }
}

static bool some_guard_excludes(const Neck *neck, const StaticClause *other)
{
    const ClauseAttempt *attempt = neck->attempt;
    for (guint i = 0; i < neck->guards->len; i++) {
        if (guard_excludes(attempt->clauses[0], &g_array_index(neck->guards, InlineTest, i), other,
                           attempt->predicate->owner, attempt->knowledge))
            return true;
    }
    return false;
}

static bool excludes_the_rest(const Neck *neck)
{
    const ClauseAttempt *attempt = neck->attempt;
    if (compiler_modes.coroutines || attempt->count > MOST_EXCLUDED_CLAUSES)
        return false;
    for (size_t i = 1; i < attempt->count; i++) {
        if (!some_guard_excludes(neck, attempt->clauses[i]))
            return false;
    }
    return true;
}

static bool cut_follows_guards(const Neck *neck)
{
    return neck->guards->len < neck->goals->len &&
           term_is_atom(neck->goals->pdata[neck->guards->len], ATOM("!"));
}

/* Goes on if the unification must succeed. Returns whether any code jumps to `unsure`. */
static bool emit_success_test(const Neck *neck, const Pending *pending, Label unsure)
{
    CodeBlock *block = neck->translation->block;
    const CodeOperand value = USE(pending->value);
    const CodeOperand next = LABEL(neck->attempt->next);
    const Term *pattern = pending->pattern;
    if (pending->is_unbound)
        return false;
    if (immediate_literal(pattern) != NO_CELL) {
        EMIT(block, if_may_match, value, CONSTANT(immediate_literal(pattern)), next);
        return false;
    }
    if (pattern->kind == TERM_VARIABLE)
        EMIT(block, if_unifies, value, USE(state_of(neck->translation, pattern)->value),
             LABEL(unsure), next);
    else
        EMIT(block, if_unbound, value, LABEL(unsure));
    return true;
}

static void emit_barrier(Neck *neck)
{
    Translation *translation = neck->translation;
    neck->scope = (CutScope){block_new_value(translation->block), true};
    if (neck->attempt->predicate->has_callers_choice) {
        EMIT(translation->block, save_older_choice, DEFINE(neck->scope.barrier));
        translation->path.choices = CHOICES_UNKNOWN;
    } else {
        EMIT(translation->block, save_choice, DEFINE(neck->scope.barrier));
    }
}

static void emit_rest(Neck *neck, bool tries, size_t skipped_goals)
{
    Translation *translation = neck->translation;
    emit_barrier(neck);
    if (tries) {
        EMIT(translation->block, try, LABEL(neck->attempt->next), FRAME_SIZE);
        if (translation->path.choices == CHOICES_NONE)
            translation->path.choices = CHOICES_ONE;
    }
    for (guint i = 0; i < neck->pending->len; i++) {
        const Pending *pending = &g_array_index(neck->pending, Pending, i);
        emit_match(translation, pending->value, pending->pattern);
    }
    if (neck->pending->len > 0 || neck->attempt->predicate->has_callers_choice)
        emit_wake(translation);
    emit_goals(translation, (const Term *const *)neck->goals->pdata + skipped_goals,
               neck->goals->len - skipped_goals, neck->scope, true);
}

/* Returns whether any code jumps to `plain`. */
static bool emit_with_early_guards(Neck *neck, Label plain)
{
    CodeBlock *block = neck->translation->block;
    find_guards(neck);
    const bool excludes = excludes_the_rest(neck);
    const bool has_pending = neck->pending->len > 0;
    const bool may_commit =
        neck->pending->len == 1 && cut_follows_guards(neck) && !compiler_modes.coroutines;
    if (has_pending && !excludes && !may_commit) {
        const Label unsettled = new_label(neck->translation);
        const Facts before = neck->translation->path.facts;
        emit_key_tests(neck);
        emit_guards(neck, unsettled);
        block_place(block, unsettled);
        neck->translation->path.facts = before;
        emit_rest(neck, true, 0);
        return false;
    }
    emit_guards(neck, plain);
    const bool may_be_unsure =
        may_commit && !excludes &&
        emit_success_test(neck, &g_array_index(neck->pending, Pending, 0), plain);
    const bool commits = excludes || cut_follows_guards(neck);
    emit_rest(neck, !commits || !optimisation_applies(OPTIMISE_CHOICES), neck->guards->len);
    return may_be_unsure || (has_pending && neck->guards->len > 0);
}

static Neck begin_neck(const ClauseAttempt *attempt)
{
    const StaticClause *clause = attempt->clauses[0];
    const Neck neck = {
        .attempt = attempt,
        .translation = translation_new(attempt->assembler, attempt->predicate, clause),
        .pending = g_array_new(false, false, sizeof(Pending)),
        .goals = g_ptr_array_new(),
        .guards = g_array_new(false, false, sizeof(InlineTest)),
    };
    if (clause->body)
        flatten_conjunction(clause->body, neck.goals);
    read_head(&neck);
    return neck;
}

static void finish_neck(const Neck *neck)
{
    translation_finish(neck->translation);
    g_array_unref(neck->pending);
    g_ptr_array_unref(neck->goals);
    g_array_unref(neck->guards);
}

static void compile_plainly(const ClauseAttempt *attempt)
{
    Neck neck = begin_neck(attempt);
    if (attempt->count > 1)
        emit_key_tests(&neck);
    emit_rest(&neck, attempt->count > 1, 0);
    finish_neck(&neck);
}

void compile_attempt(const ClauseAttempt *attempt)
{
    if (attempt->count == 1 || !optimisation_is_on(OPTIMISE_CHOICES)) {
        compile_plainly(attempt);
        return;
    }
    const Label plain = assembler_new_label(attempt->assembler);
    Neck neck = begin_neck(attempt);
    const bool needs_plain_copy = emit_with_early_guards(&neck, plain);
    finish_neck(&neck);
    if (needs_plain_copy) {
        ClauseAttempt again = *attempt;
        again.opened_argument = NO_ARGUMENT;
        assembler_place(attempt->assembler, plain);
        compile_plainly(&again);
    }
}
