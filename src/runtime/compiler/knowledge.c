#include "runtime/compiler/knowledge.h"

#include "runtime/compiler/compiler.h"
#include "runtime/machine/literal.h"

Cell pattern_key(const Term *pattern)
{
    if (pattern->kind != TERM_COMPOUND)
        return immediate_literal(pattern);
    return pattern->functor == functor_list ? TAG_LIST : functor_header(pattern->functor);
}

static bool first_guard(const StaticClause *clause, Owner owner, InlineTest *guard)
{
    return clause->body && as_test(first_goal(clause->body), owner, guard);
}

/* Whether two terms, each read in its own clause, are the same term of the call: equal constants,
 * or variables in the same place of the heads. The first clause reads its variable from the first
 * place that has it. */
static bool is_same_operand(const Term *one, const Term *one_head, const Term *other,
                            const Term *other_head, const Knowledge *knowledge)
{
    if (one->kind != TERM_VARIABLE || other->kind != TERM_VARIABLE)
        return immediate_literal(one) != NO_CELL &&
               immediate_literal(one) == immediate_literal(other);
    for (size_t i = 0; i < term_arity(one_head); i++) {
        const Term *here = one_head->args[i];
        const Term *there = other_head->args[i];
        if (term_equal(here, one))
            return term_equal(there, other);
        for (size_t j = 0; finding_at(knowledge, i) == FOUND_KEY && j < term_arity(here); j++) {
            if (term_equal(here->args[j], one))
                return term_is(there, here->functor) && term_equal(there->args[j], other);
        }
    }
    return false;
}

bool guard_excludes(const StaticClause *clause, const InlineTest *guard, const StaticClause *other,
                    Owner owner, const Knowledge *knowledge)
{
    InlineTest theirs;
    if (guard->kind != GOAL_COMPARISON || !first_guard(other, owner, &theirs) ||
        theirs.kind != GOAL_COMPARISON)
        return false;
    const InlineTest mirrored = {theirs.kind, relations_mirrored(theirs.accepted), theirs.right,
                                 theirs.left};
    const InlineTest *readings[] = {&theirs, &mirrored};
    for (size_t i = 0; i < G_N_ELEMENTS(readings); i++) {
        if (!(guard->accepted & readings[i]->accepted) &&
            is_same_operand(guard->left, clause->head, readings[i]->left, other->head, knowledge) &&
            is_same_operand(guard->right, clause->head, readings[i]->right, other->head, knowledge))
            return true;
    }
    return false;
}

/* The cell of an operand that is a constant, or an argument whose key is known; else NO_CELL. */
static Cell known_value(const Term *operand, const Term *head, const Knowledge *knowledge)
{
    for (size_t i = 0; operand->kind == TERM_VARIABLE && i < term_arity(head); i++) {
        if (finding_at(knowledge, i) == FOUND_KEY && term_equal(head->args[i], operand))
            return knowledge->keys[i];
    }
    return immediate_literal(operand);
}

/* As `N > 0` does when N is known to be 0. */
static bool first_guard_fails(const StaticClause *clause, Owner owner, const Knowledge *knowledge)
{
    InlineTest guard;
    if (!first_guard(clause, owner, &guard) || guard.kind != GOAL_COMPARISON)
        return false;
    const Cell left = known_value(guard.left, clause->head, knowledge);
    const Cell right = known_value(guard.right, clause->head, knowledge);
    if (!is_small(left & right))
        return false;
    if (left == right)
        return !(guard.accepted & EQUAL);
    return !(guard.accepted & (small_of(left) < small_of(right) ? LESS : GREATER));
}

/* The head of a clause that is skipped could have woken a goal, so its guard then decides nothing.
 */
bool is_ruled_out(const StaticClause *clause, Owner owner, const Knowledge *knowledge)
{
    for (size_t i = 0; i < MIN(term_arity(clause->head), INDEXED_ARGUMENTS); i++) {
        const Cell key = pattern_key(clause->head->args[i]);
        const IndexFinding finding = knowledge->findings[i];
        if (key != NO_CELL &&
            (finding == FOUND_OTHER || (finding == FOUND_KEY && key != knowledge->keys[i])))
            return true;
    }
    return !compiler_modes.coroutines && first_guard_fails(clause, owner, knowledge);
}
