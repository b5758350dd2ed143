/* Code for a clause's body: conjunctions and cuts. Negation, findall/3 and their like are
 * rewritten as the control constructs that they stand for. */
#include "runtime/compiler/translation.h"

enum {
    /* Past this depth a meta-call is left to run time, which bounds the compiler's own stack. */
    DEEPEST_INLINED_CALL = 200
};

static Term *wrap(const Translation *translation, const Functor *functor, const Term *left,
                  const Term *right)
{
    Term *const arguments[] = {(Term *)left, (Term *)right};
    return term_new_compound(translation->block->arena, functor, arguments);
}

static Term *opaque(const Translation *translation, const Term *goal)
{
    return wrap(translation, FUNCTOR("call", 1), goal, NULL);
}

void emit_opaque(Translation *translation, const Term *goal, bool is_last)
{
    if (translation->depth > DEEPEST_INLINED_CALL || judge_body(goal) != BODY_PLAIN) {
        emit_call(translation, opaque(translation, goal), is_last);
        return;
    }
    const CutScope scope = {block_new_value(translation->block), false};
    EMIT(translation->block, save_choice, DEFINE(scope.barrier));
    emit_goal(translation, goal, scope, is_last);
}

static Term *if_then_else(const Translation *translation, const Term *condition, const Atom *then,
                          const Atom *otherwise)
{
    Arena *arena = translation->block->arena;
    const Term *if_then = wrap(translation, FUNCTOR("->", 2), opaque(translation, condition),
                               term_new_atom(arena, then));
    return wrap(translation, FUNCTOR(";", 2), if_then, term_new_atom(arena, otherwise));
}

/* '$open_bag'(L), ( call(G), '$add_to_bag'(T), fail ; '$close_bag'(L, Tail) ) */
static Term *expand_findall(const Translation *translation, const Term *goal)
{
    Arena *arena = translation->block->arena;
    const Functor *comma = FUNCTOR(",", 2);
    const bool has_tail = term_arity(goal) == 4;
    const Term *nil = term_new_atom(arena, &atom_nil);
    const Term *open =
        wrap(translation, FUNCTOR("$open_bag", 1), has_tail ? nil : goal->args[2], NULL);
    const Term *add = wrap(translation, FUNCTOR("$add_to_bag", 1), goal->args[0], NULL);
    const Term *fill = wrap(translation, comma, opaque(translation, goal->args[1]),
                            wrap(translation, comma, add, term_new_atom(arena, ATOM("fail"))));
    const Term *close =
        wrap(translation, FUNCTOR("$close_bag", 2), goal->args[2], has_tail ? goal->args[3] : nil);
    return wrap(translation, comma, open, wrap(translation, FUNCTOR(";", 2), fill, close));
}

/* NULL if the goal stands for nothing else. */
static const Term *expand(const Translation *translation, const Term *goal, BodyGoalKind kind)
{
    const Atom *yes = ATOM("true");
    const Atom *no = ATOM("fail");
    switch (kind) {
    case GOAL_NOT:
        return if_then_else(translation, goal->args[0], no, yes);
    case GOAL_ONCE:
        return if_then_else(translation, goal->args[0], yes, no);
    case GOAL_IGNORE:
        return if_then_else(translation, goal->args[0], yes, yes);
    case GOAL_FORALL: {
        const Term *counterexample =
            wrap(translation, FUNCTOR(",", 2), opaque(translation, goal->args[0]),
                 wrap(translation, FUNCTOR("\\+", 1), goal->args[1], NULL));
        return if_then_else(translation, counterexample, no, yes);
    }
    case GOAL_FINDALL:
        return expand_findall(translation, goal);
    default:
        return goal->kind == TERM_VARIABLE ? opaque(translation, goal) : NULL;
    }
}

static void emit_cut(Translation *translation, CutScope scope)
{
    ControlPath *path = &translation->path;
    if (!scope.is_clause || path->choices == CHOICES_UNKNOWN)
        EMIT(translation->block, cut, USE(scope.barrier));
    else if (path->choices == CHOICES_ONE)
        EMIT(translation->block, pop_choice);
    if (scope.is_clause && !compiler_modes.coroutines)
        path->choices = CHOICES_NONE;
}

/* Returns false if the goal is not one that runs in line and binds nothing. */
static bool emit_quiet_goal(Translation *translation, const Term *goal, BodyGoalKind kind,
                            CutScope scope)
{
    InlineTest test;
    if (as_test(goal, translation->predicate->owner, &test))
        emit_test(translation, &test, FAILURE);
    else if (kind == GOAL_CUT)
        emit_cut(translation, scope);
    else if (kind == GOAL_FAIL)
        EMIT(translation->block, fail);
    else
        return kind == GOAL_TRUE;
    return true;
}

static void emit_conjunction(Translation *translation, const Term *goal, CutScope scope,
                             bool is_last)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    flatten_conjunction(goal, goals);
    emit_goals(translation, (const Term *const *)goals->pdata, goals->len, scope, is_last);
}

static void emit_parallel(Translation *translation, const Term *goal, bool is_last)
{
    const Term *left = goal->args[0];
    Publication *publication = emit_fork(translation, goal->args[1], &left, 1);
    emit_opaque(translation, left, false);
    emit_join(translation, publication, is_last);
}

static void emit_by_kind(Translation *translation, const Term *goal, BodyGoalKind kind,
                         CutScope scope, bool is_last)
{
    switch (kind) {
    case GOAL_CONJUNCTION:
        emit_conjunction(translation, goal, scope, is_last);
        break;
    case GOAL_DISJUNCTION:
    case GOAL_IF_THEN:
    case GOAL_SOFT_IF_THEN:
        emit_branches(translation, goal, scope, is_last);
        break;
    case GOAL_OPAQUE:
        emit_opaque(translation, goal->args[0], is_last);
        break;
    case GOAL_PARALLEL:
        emit_parallel(translation, goal, is_last);
        break;
    case GOAL_SEARCH:
        emit_search(translation, goal, is_last);
        break;
    case GOAL_UNIFY:
        emit_unification(translation, goal->args[0], goal->args[1]);
        end_binding_goal(translation, is_last);
        break;
    case GOAL_IS:
        emit_is(translation, goal->args[0], goal->args[1]);
        end_binding_goal(translation, is_last);
        break;
    default:
        emit_call(translation, goal, is_last);
    }
}

void emit_goal(Translation *translation, const Term *goal, CutScope scope, bool is_last)
{
    const BodyGoalKind kind = goal_kind(goal, translation->predicate->owner);
    if (emit_quiet_goal(translation, goal, kind, scope)) {
        if (is_last)
            emit_return(translation);
        return;
    }
    const Term *expansion = expand(translation, goal, kind);
    translation->depth++;
    if (expansion)
        emit_goal(translation, expansion, scope, is_last);
    else
        emit_by_kind(translation, goal, kind, scope, is_last);
    translation->depth--;
}

/* One for each goal. The nearest cut or `fail` after it decides. */
static const Fate *find_fates(const Translation *translation, const Term *const *goals,
                              size_t count)
{
    Fate *fates = ARENA_ARRAY(translation->block->arena, Fate, count);
    Fate fate = translation->fate;
    for (size_t i = count; i-- > 0;) {
        fates[i] = fate;
        if (has_transparent_cut(goals[i]))
            fate = FATE_CUT;
        else if (goal_kind(goals[i], translation->predicate->owner) == GOAL_FAIL)
            fate = FATE_EXHAUSTED;
    }
    return fates;
}

/* A fork and a join that are not a pair here are calls of the library's sequential versions. */
void emit_goals(Translation *translation, const Term *const *goals, size_t count, CutScope scope,
                bool is_last)
{
    Publication **joined_at = ARENA_ARRAY(translation->block->arena, Publication *, count);
    const Fate *fates = find_fates(translation, goals, count);
    for (size_t i = 0; i < count; i++) {
        translation->fate = fates[i];
        const bool ends_clause = is_last && i + 1 == count;
        const size_t distance = find_join(translation, &goals[i], count - i);
        if (distance)
            joined_at[i + distance] =
                emit_fork(translation, goals[i]->args[0], &goals[i + 1], distance - 1);
        else if (joined_at[i])
            emit_join(translation, joined_at[i], ends_clause);
        else
            emit_goal(translation, goals[i], scope, ends_clause);
    }
    if (count == 0 && is_last)
        emit_return(translation);
}
