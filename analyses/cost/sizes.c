/* A term that is taken apart shares its size evenly among the parts that the predicate recurses on.
 * So in sum(t(L, _, R), S), each of L and R is half the tree. */
#include "analyses/cost/sizes.h"

#include <math.h>

enum {
    /* Bindings may be cyclic or shared, so each walk that follows them is bounded. */
    MOST_SUBTERMS = 2000,
    MOST_EXPRESSION_PARTS = 64,
    DEEPEST_TERM = 16,
    MOST_SIBLING_CLAUSES = 16,
};

typedef enum Recursion {
    RECURSION_NONE,
    RECURSION_DIRECT, /* the variable is an argument of a call to the clause's own predicate */
    RECURSION_MUTUAL, /* or to another that calls it back */
} Recursion;

typedef struct SizeBinding {
    enum {
        UNBOUND,
        UNTOLD,
        MEASURED,
        BOUND_TO_TERM
    } state;
    const Term *term;
} SizeBinding;

struct Sizes {
    const Clause *clause;
    Bounds *bounds;
    SizeBinding *bindings;
    Formula (*measures)[MEASURE_COUNT]; /* of the variables that are MEASURED */
};

Sizes *sizes_new(const Clause *clause, Bounds *bounds)
{
    unsigned count = clause->sentence.variable_count;
    Sizes *sizes = g_new(Sizes, 1);
    *sizes = (Sizes){clause, bounds, g_new0(SizeBinding, count),
                     g_malloc_n(count, sizeof *sizes->measures)};
    return sizes;
}

void sizes_free(Sizes *sizes)
{
    g_free(sizes->bindings);
    g_free(sizes->measures);
    g_free(sizes);
}

void sizes_reset(Sizes *sizes)
{
    for (unsigned i = 0; i < sizes->clause->sentence.variable_count; i++)
        sizes->bindings[i].state = UNBOUND;
}

void measures_set_untold(Formula measures[MEASURE_COUNT])
{
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        measures[measure] = formula_untold(measure);
}

Formula size_settle(Formula size, Measure measure)
{
    bool told = !size.unknown && !formula_has_origin(&size, ORIGIN_UNTOLD);
    return told ? size : formula_untold(measure);
}

static SizeBinding *binding_of(const Sizes *sizes, const Term *variable)
{
    return &sizes->bindings[variable->variable->index];
}

static const Term *resolve(const Sizes *sizes, const Term *term)
{
    while (term->kind == TERM_VARIABLE && binding_of(sizes, term)->state == BOUND_TO_TERM)
        term = binding_of(sizes, term)->term;
    return term;
}

static bool is_unbound(const Sizes *sizes, const Term *term)
{
    term = resolve(sizes, term);
    return term->kind == TERM_VARIABLE && binding_of(sizes, term)->state == UNBOUND;
}

/* What follows the cells that are written out. */
static const Term *list_end(const Sizes *sizes, const Term *list, unsigned *cells)
{
    const unsigned most_cells = 1U << 20;
    list = resolve(sizes, list);
    for (*cells = 0; term_is(list, functor_list) && *cells < most_cells; ++*cells)
        list = resolve(sizes, list->args[1]);
    return list;
}

bool sizes_is_output(const Sizes *sizes, const Term *term)
{
    unsigned cells;
    term = list_end(sizes, term, &cells);
    if (term->kind != TERM_COMPOUND || cells > 0)
        return is_unbound(sizes, term);
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!is_unbound(sizes, term->args[i]))
            return false;
    return true;
}

/* Measuring */

static Formula variable_size(const Sizes *sizes, const Term *variable, Measure measure)
{
    bool measured = binding_of(sizes, variable)->state == MEASURED;
    return measured ? sizes->measures[variable->variable->index][measure] : formula_untold(measure);
}

static Formula quotient(Formula dividend, Formula divisor)
{
    if (!formula_is_constant(&divisor) || divisor.count == 0)
        return formula_unknown();
    return formula_scale(dividend, 1 / formula_at(&divisor, 0));
}

static Formula raised(Formula base, Formula exponent)
{
    if (formula_is_constant(&exponent))
        return formula_power(base, formula_at(&exponent, 0));
    if (!formula_is_constant(&base) || formula_at(&base, 0) <= 1)
        return formula_unknown();
    return formula_exp2(formula_scale(exponent, log2(formula_at(&base, 0))));
}

static Formula apply_binary(const Functor *operation, Formula left, Formula right)
{
    if (operation == FUNCTOR("mod", 2) || operation == FUNCTOR("rem", 2) ||
        operation == FUNCTOR("/\\", 2))
        return formula_scale(right, 0.5);
    if (formula_has_origin(&left, ORIGIN_UNTOLD) || formula_has_origin(&right, ORIGIN_UNTOLD))
        return formula_unknown();
    if (operation == FUNCTOR("+", 2))
        return formula_add(left, right);
    if (operation == FUNCTOR("-", 2))
        return formula_subtract(left, right);
    if (operation == FUNCTOR("*", 2))
        return formula_multiply(left, right);
    if (operation == FUNCTOR("//", 2) || operation == FUNCTOR("/", 2) ||
        operation == FUNCTOR("div", 2))
        return quotient(left, right);
    if (operation == FUNCTOR(">>", 2))
        return quotient(left, formula_exp2(right));
    if (operation == FUNCTOR("<<", 2))
        return formula_multiply(left, formula_exp2(right));
    if (operation == FUNCTOR("^", 2) || operation == FUNCTOR("**", 2))
        return raised(left, right);
    if (operation == FUNCTOR("max", 2))
        return formula_max(left, right);
    if (operation == FUNCTOR("min", 2))
        return formula_is_constant(&left) ? right : left;
    return formula_unknown();
}

static Formula apply_unary(const Functor *operation, Formula operand)
{
    static const char *const neutral[] = {"+",     "abs",     "integer",  "float", "round",
                                          "floor", "ceiling", "truncate", NULL};
    if (operation == FUNCTOR("-", 1))
        return formula_scale(operand, -1);
    if (operation == FUNCTOR("sqrt", 1))
        return formula_power(operand, 0.5);
    return g_strv_contains(neutral, operation->name->text) ? operand : formula_unknown();
}

static Formula value_of(const Sizes *sizes, const Term *term, int *fuel)
{
    term = resolve(sizes, term);
    if (term->kind == TERM_VARIABLE)
        return variable_size(sizes, term, MEASURE_VALUE);
    if (term->kind == TERM_INTEGER || term->kind == TERM_FLOAT)
        return formula_constant(term->kind == TERM_FLOAT ? term->real : (double)term->integer);
    unsigned arity = term_arity(term);
    if (arity == 0 || arity > 2 || term->functor == functor_list || --*fuel < 0)
        return formula_unknown();
    Formula left = value_of(sizes, term->args[0], fuel);
    if (arity == 1)
        return apply_unary(term->functor, left);
    return apply_binary(term->functor, left, value_of(sizes, term->args[1], fuel));
}

static Formula length_of(const Sizes *sizes, const Term *list)
{
    unsigned cells;
    const Term *end = list_end(sizes, list, &cells);
    if (end->kind == TERM_VARIABLE)
        return formula_shift(variable_size(sizes, end, MEASURE_LENGTH), cells);
    return end->kind == TERM_STRING ? formula_unknown() : formula_constant(cells);
}

static Formula row_length_of(const Sizes *sizes, const Term *list)
{
    list = resolve(sizes, list);
    if (list->kind == TERM_VARIABLE)
        return variable_size(sizes, list, MEASURE_ROW_LENGTH);
    return term_is(list, functor_list) ? length_of(sizes, list->args[0]) : formula_constant(0);
}

typedef struct SubtermCount {
    Formula in_variables;
    unsigned written;
} SubtermCount;

static void count_subterms(const Sizes *sizes, const Term *term, SubtermCount *count)
{
    term = resolve(sizes, term);
    if (term->kind == TERM_VARIABLE)
        count->in_variables =
            formula_add(count->in_variables, variable_size(sizes, term, MEASURE_SIZE));
    else
        count->written++;
    for (unsigned i = 0; i < term_arity(term) && count->written < MOST_SUBTERMS; i++)
        count_subterms(sizes, term->args[i], count);
}

static Formula size_of(const Sizes *sizes, const Term *term)
{
    SubtermCount count = {0};
    count_subterms(sizes, term, &count);
    return formula_shift(count.in_variables, count.written);
}

Formula sizes_measure(const Sizes *sizes, const Term *term, Measure measure)
{
    switch (measure) {
    case MEASURE_VALUE:
        return size_settle(value_of(sizes, term, &(int){MOST_EXPRESSION_PARTS}), measure);
    case MEASURE_LENGTH:
        return size_settle(length_of(sizes, term), measure);
    case MEASURE_ROW_LENGTH:
        return size_settle(row_length_of(sizes, term), measure);
    default:
        return size_settle(size_of(sizes, term), measure);
    }
}

void sizes_measure_all(const Sizes *sizes, const Term *term, Formula measures[MEASURE_COUNT])
{
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        measures[measure] = sizes_measure(sizes, term, measure);
}

Formula sizes_arity(const Sizes *sizes)
{
    const Predicate *predicate = sizes->clause->predicate;
    bool walks_tree = predicate && predicate->recursive;
    return walks_tree ? formula_constant(USUAL_ARITY) : formula_untold(MEASURE_VALUE);
}

/* Bounds */

static void add_bound(Bounds *bounds, Formula gap)
{
    for (unsigned i = 0; i < bounds->count; i++)
        if (formula_equal(&bounds->list[i], &gap))
            return;
    if (bounds->count < MOST_BOUNDS && !formula_is_constant(&gap))
        bounds->list[bounds->count++] = gap;
}

/* Adds Low - High and High - Low as bounds on the steps of a loop. `inclusive` says that the
 * test is Low =< High or its opposite, so that the loop takes one more step when they are equal. */
static void add_gaps(Bounds *bounds, Formula low, Formula high, bool inclusive)
{
    if (!formula_is_told(&low) || !formula_is_told(&high))
        return;
    add_bound(bounds, formula_subtract(low, high));
    Formula gap = formula_subtract(high, low);
    double offset = formula_at(&gap, 0);
    add_bound(bounds, formula_shift(gap, inclusive && offset == round(offset)));
}

static bool is_square(const Formula *formula)
{
    return formula->count == 1 && monomial_order(&formula->terms[0]).power == 2;
}

void sizes_compare(Sizes *sizes, const Term *comparison)
{
    bool forward = term_is(comparison, FUNCTOR("=<", 2)) || term_is(comparison, FUNCTOR(">", 2));
    bool reverse = term_is(comparison, FUNCTOR(">=", 2)) || term_is(comparison, FUNCTOR("<", 2));
    Formula low = sizes_measure(sizes, comparison->args[reverse], MEASURE_VALUE);
    Formula high = sizes_measure(sizes, comparison->args[!reverse], MEASURE_VALUE);
    /* D * D > N is D > sqrt(N). */
    if (is_square(&low) || is_square(&high)) {
        low = formula_power(low, 0.5);
        high = formula_power(high, 0.5);
    }
    add_gaps(sizes->bounds, low, high, forward || reverse);
}

/* Matching */

static Recursion recursion_on(const Clause *clause, const Term *part)
{
    if (part->kind != TERM_VARIABLE || !clause->predicate || !clause->predicate->recursive)
        return RECURSION_NONE;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (goal->kind != GOAL_CALL || goal->callee->component != clause->predicate->component)
            continue;
        for (unsigned i = 0; i < term_arity(goal->call); i++)
            if (term_equal(goal->call->args[i], part))
                return goal->callee == clause->predicate ? RECURSION_DIRECT : RECURSION_MUTUAL;
    }
    return RECURSION_NONE;
}

/* Whether the predicate recurses on this argument of the node. A search in a tree goes left in
 * one clause and right in another, so the other clauses are asked too. */
static bool is_branch(const Clause *clause, const Term *node, unsigned place)
{
    const Predicate *predicate = clause->predicate;
    if (recursion_on(clause, node->args[place]) != RECURSION_NONE)
        return true;
    if (!predicate || !predicate->recursive || predicate->clauses->len > MOST_SIBLING_CLAUSES ||
        node->functor == functor_list)
        return false;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *sibling = predicate_clause(predicate, number);
        for (unsigned i = 0; i < predicate->functor->arity; i++) {
            const Term *other = sibling->head->args[i];
            if (term_is(other, node->functor) && recursion_on(sibling, other->args[place]))
                return true;
        }
    }
    return false;
}

/* The parts that the size of a compound is shared among, as a bit for each. */
static uint32_t branches_of(const Clause *clause, const Term *node)
{
    uint32_t branches = 0;
    for (unsigned i = 0; i < term_arity(node); i++)
        branches |= (uint32_t)is_branch(clause, node, i) << i;
    if (node->functor == functor_list)
        return branches | 1U << 1;
    return branches ? branches : (1U << term_arity(node)) - 1;
}

static void match(Sizes *sizes, const Term *term, const Formula *measures, unsigned depth);

static void match_parts(Sizes *sizes, const Term *node, const Formula *measures, unsigned depth)
{
    unsigned arity = term_arity(node);
    uint32_t branches = branches_of(sizes->clause, node);
    unsigned branch_count = __builtin_popcount(branches);
    Formula rest = formula_shift(measures[MEASURE_SIZE], -1.0 - (arity - branch_count));
    for (unsigned i = 0; i < arity; i++) {
        Formula part[MEASURE_COUNT];
        measures_set_untold(part);
        if (branches >> i & 1)
            part[MEASURE_SIZE] = formula_scale(rest, 1.0 / branch_count);
        if (node->functor == functor_list && i == 0) {
            part[MEASURE_LENGTH] = measures[MEASURE_ROW_LENGTH];
        } else if (node->functor == functor_list) {
            part[MEASURE_LENGTH] = formula_shift(measures[MEASURE_LENGTH], -1);
            part[MEASURE_ROW_LENGTH] = measures[MEASURE_ROW_LENGTH];
        } else if (recursion_on(sizes->clause, node->args[i]) == RECURSION_MUTUAL) {
            part[MEASURE_LENGTH] = formula_constant(USUAL_ARITY); /* a node's list of children */
        }
        match(sizes, node->args[i], part, depth + 1);
    }
}

static void match(Sizes *sizes, const Term *term, const Formula *measures, unsigned depth)
{
    const unsigned most_parts = 16;
    if (is_unbound(sizes, term)) {
        term = resolve(sizes, term);
        binding_of(sizes, term)->state = MEASURED;
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            sizes->measures[term->variable->index][measure] =
                size_settle(measures[measure], measure);
    } else if (term->kind == TERM_VARIABLE || term->kind == TERM_INTEGER) {
        add_gaps(sizes->bounds, measures[MEASURE_VALUE], sizes_measure(sizes, term, MEASURE_VALUE),
                 false);
    } else if (depth == DEEPEST_TERM || term_arity(term) > most_parts) {
        sizes_match_any(sizes, term);
    } else if (term->kind == TERM_COMPOUND) {
        match_parts(sizes, term, measures, depth);
    }
}

void sizes_match(Sizes *sizes, const Term *term, const Formula measures[MEASURE_COUNT])
{
    match(sizes, term, measures, 0);
}

void sizes_match_one(Sizes *sizes, const Term *term, Measure measure, Formula size)
{
    Formula measures[MEASURE_COUNT];
    measures_set_untold(measures);
    measures[measure] = size;
    sizes_match(sizes, term, measures);
}

static void bind_to_anything(const Term *variable, void *context)
{
    Sizes *sizes = context;
    if (is_unbound(sizes, variable))
        binding_of(sizes, resolve(sizes, variable))->state = UNTOLD;
}

void sizes_match_any(Sizes *sizes, const Term *term)
{
    term_each_variable(term, bind_to_anything, sizes);
}

void sizes_unify(Sizes *sizes, const Term *left, const Term *right)
{
    left = resolve(sizes, left);
    right = resolve(sizes, right);
    bool reversed =
        is_unbound(sizes, right) || (right->kind == TERM_VARIABLE && left->kind != TERM_VARIABLE);
    const Term *plainer = reversed ? right : left, *other = reversed ? left : right;
    if (plainer->kind != TERM_VARIABLE) {
        sizes_match_any(sizes, left);
        sizes_match_any(sizes, right);
    } else if (!is_unbound(sizes, plainer)) {
        Formula measures[MEASURE_COUNT];
        sizes_measure_all(sizes, plainer, measures);
        sizes_match(sizes, other, measures);
    } else if (!term_equal(plainer, other)) {
        *binding_of(sizes, plainer) = (SizeBinding){BOUND_TO_TERM, other};
    }
}
