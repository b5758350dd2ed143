#include "runtime/compiler/variants.h"

#include "runtime/compiler/compiler.h"
#include "runtime/compiler/facts.h"
#include "runtime/compiler/optimisations.h"

enum {
    MOST_COPIED_CLAUSES = 64,
    MOST_VARIANTS = 8,
    DEEPEST_BINDING = 8, /* in the branches that end a clause */
};

bool has_variants(const RuntimePredicate *predicate)
{
    return predicate->clauses && predicate->clauses->len <= MOST_COPIED_CLAUSES &&
           predicate->functor->arity <= LARGEST_VARIANT_ARITY && !is_exception_handler(predicate);
}

static RuntimePredicate *find_variant(const RuntimePredicate *general, CallPattern pattern)
{
    for (const GSList *link = general->variants; link; link = link->next) {
        RuntimePredicate *variant = link->data;
        if (variant->pattern.fresh == pattern.fresh && variant->pattern.result == pattern.result)
            return variant;
    }
    return NULL;
}

RuntimePredicate *variant_for(RuntimePredicate *general, CallPattern pattern)
{
    if (!find_variant(general, pattern) && g_slist_length(general->variants) >= MOST_VARIANTS)
        pattern.fresh = 0;
    if (!pattern.fresh && !pattern.result)
        return general;
    RuntimePredicate *variant = find_variant(general, pattern);
    if (!variant) {
        const uint32_t arity = general->functor->arity - (pattern.result != 0);
        variant =
            generated_predicate(functor_intern(general->functor->name, arity), general->owner);
        variant->origin = general->origin;
        variant->general = general;
        variant->pattern = pattern;
        general->variants = g_slist_prepend(general->variants, variant);
    }
    return variant;
}

static const Term *join_terms(const Functor *functor, const Term *left, const Term *right)
{
    return term_new(code_arena(), functor, left, right);
}

static const Term *conjoin(const Term *left, const Term *right)
{
    return left && right ? join_terms(FUNCTOR(",", 2), left, right) : left ? left : right;
}

static const Term *with_late_binding(const Term *body, const Term *binding, Owner owner,
                                     unsigned depth);

/* A goal that is published may not find its variables made between its fork and its join. */
static const Term *bind_in_conjunction(const Term *body, const Term *binding, Owner owner,
                                       unsigned depth)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    flatten_conjunction(body, goals);
    guint place = 0;
    while (place + 1 < goals->len && goal_kind(goals->pdata[place], owner) != GOAL_FORK)
        place++;
    const Term *rewritten = NULL;
    for (guint i = goals->len; i-- > 0;) {
        const Term *goal = goals->pdata[i];
        rewritten =
            conjoin(i == place ? with_late_binding(goal, binding, owner, depth) : goal, rewritten);
    }
    return rewritten;
}

static const Term *with_late_binding(const Term *body, const Term *binding, Owner owner,
                                     unsigned depth)
{
    switch (depth < DEEPEST_BINDING ? goal_kind(body, owner) : GOAL_CALL) {
    case GOAL_CONJUNCTION:
        return bind_in_conjunction(body, binding, owner, depth + 1);
    case GOAL_DISJUNCTION:
        return join_terms(body->functor, with_late_binding(body->args[0], binding, owner, depth),
                          with_late_binding(body->args[1], binding, owner, depth + 1));
    case GOAL_IF_THEN:
    case GOAL_SOFT_IF_THEN:
        return join_terms(body->functor, body->args[0],
                          with_late_binding(body->args[1], binding, owner, depth + 1));
    default:
        return may_end_in_call(goal_kind(body, owner)) ? conjoin(binding, body)
                                                       : conjoin(body, binding);
    }
}

/* Returns what stands for the output in the head. */
static Term *take_output(StaticClause *clause, const Term *head, Term *output,
                         const Term **bindings)
{
    Term *variable = output;
    if (output->kind != TERM_VARIABLE || term_count_variable(head, output) > 1) {
        variable = term_new_variable(code_arena(), NULL, clause->variable_count++);
        *bindings = conjoin(*bindings, join_terms(FUNCTOR("=", 2), variable, output));
    }
    clause->fresh |= variable_bit(variable);
    return variable;
}

static StaticClause *specialise(const StaticClause *general, const RuntimePredicate *variant)
{
    StaticClause *clause = arena_copy(code_arena(), general, sizeof *general);
    Term *arguments[LARGEST_VARIANT_ARITY];
    size_t count = 0;
    const Term *bindings = NULL;
    for (unsigned i = 0; i < term_arity(general->head); i++) {
        Term *argument = general->head->args[i];
        if (variant->pattern.result >> i & 1)
            clause->result = argument;
        else if (variant->pattern.fresh >> i & 1)
            arguments[count++] = take_output(clause, general->head, argument, &bindings);
        else
            arguments[count++] = argument;
    }
    clause->head = term_new_compound(code_arena(), variant->functor, arguments);
    if (bindings && clause->body && optimisation_applies(OPTIMISE_TRAILING))
        clause->body = with_late_binding(clause->body, bindings, variant->owner, 0);
    else
        clause->body = conjoin(bindings, clause->body);
    return clause;
}

GPtrArray *variant_clauses(const RuntimePredicate *variant)
{
    const GPtrArray *general = variant->general->clauses;
    GPtrArray *clauses = g_ptr_array_sized_new(general->len);
    for (guint i = 0; i < general->len; i++)
        g_ptr_array_add(clauses, specialise(general->pdata[i], variant));
    return clauses;
}
