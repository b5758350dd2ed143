#include "analyses/cost/recurrence.h"

#include <math.h>

double usual_count(const Formula *count)
{
    const double modest_size = 8, most = 1000;
    double value = formula_at(count, modest_size);
    if (!formula_is_constant(count))
        value = MAX(value, 2);
    return CLAMP(value, 0, most);
}

/* Finding the rank */

static bool is_positive(const Formula *formula)
{
    for (unsigned i = 0; i < formula->count; i++)
        if (formula->terms[i].coefficient < 0)
            return false;
    return formula->count > 0;
}

static double constant_part(const Formula *formula)
{
    return formula_coefficient(formula, &(Monomial){0});
}

static Symbol leading_symbol(const Formula *rank)
{
    return rank->terms[0].factors[0].symbol;
}

/* Whether the next call's rank still depends on every size in this one's. A call that passes a
 * constant, as p(N) :- p(5) does, has not made N smaller. */
static bool keeps_symbols(const Formula *next, const Formula *rank)
{
    Symbol symbols[MOST_MONOMIALS * MOST_FACTORS];
    for (unsigned count = formula_symbols(rank, symbols); count > 0; count--)
        if (!formula_has_symbol(next, symbols[count - 1]))
            return false;
    return true;
}

static bool descends(ArgumentDescent *descent, const Formula *rank)
{
    Formula next = formula_substitute(rank, ORIGIN_INPUT, descent->call->inputs);
    if (!formula_is_told(&next) || !keeps_symbols(&next, rank))
        return false;
    const Monomial *leading = &rank->terms[0];
    double ratio = formula_coefficient(&next, leading) / leading->coefficient;
    Formula rest = formula_subtract(next, formula_scale(*rank, ratio));
    descent->ratio = 1;
    descent->step = 1;
    if (ratio > 0 && ratio < 1 && !nearly(ratio, 1) && formula_is_constant(&rest) &&
        leading->coefficient > 0) {
        descent->ratio = ratio;
        return true;
    }
    Formula step = formula_subtract(*rank, next);
    if (formula_is_constant(&step))
        descent->step = formula_at(&step, 0);
    return is_positive(&step);
}

/* Bisection halves Low - High as well as High - Low. The true gap is the one that a call such as
 * on Middle + 1 narrows; failing that, the low end is the earlier argument. */
static bool is_upside_down(const Recurrence *recurrence)
{
    Formula gap = formula_shift(recurrence->rank, -constant_part(&recurrence->rank));
    if (gap.count != 2 || gap.terms[1].coefficient > 0)
        return false;
    double widening = 0;
    for (unsigned i = 0; i < recurrence->count; i++) {
        if (recurrence->descents[i].ratio == 1)
            return false;
        Formula next = formula_substitute(&gap, ORIGIN_INPUT, recurrence->descents[i].call->inputs);
        widening += constant_part(&next);
    }
    return nearly(widening, 0) ? leading_symbol(&gap).slot < gap.terms[1].factors[0].symbol.slot
                               : widening > 0;
}

static bool try_rank(Recurrence *recurrence, Formula rank)
{
    if (formula_is_constant(&rank))
        return false;
    Recurrence tried = *recurrence;
    tried.rank = rank;
    for (unsigned i = 0; i < tried.count; i++)
        if (!descends(&tried.descents[i], &rank))
            return false;
    if (is_upside_down(&tried))
        return false;
    /* A loop that filters its list, as a sieve does, may drop only one element each time. */
    if (nearly(tried.fanout, 1) && !tried.divides &&
        slot_measure(leading_symbol(&rank).slot) == MEASURE_LENGTH)
        for (unsigned i = 0; i < tried.count; i++)
            tried.descents[i].ratio = 1;
    *recurrence = tried;
    return true;
}

static bool try_each_argument(Recurrence *recurrence, Measure measure)
{
    for (unsigned slot = measure; slot < recurrence->slot_count; slot += MEASURE_COUNT)
        if (try_rank(recurrence, formula_input(slot)))
            return true;
    return false;
}

/* As in a merge, where each step shortens one list or the other. */
static bool try_each_pair(Recurrence *recurrence, Measure measure)
{
    for (unsigned one = measure; one < recurrence->slot_count; one += MEASURE_COUNT)
        for (unsigned other = measure; other < one; other += MEASURE_COUNT)
            if (try_rank(recurrence, formula_add(formula_input(other), formula_input(one))))
                return true;
    return false;
}

static bool try_bounds(Recurrence *recurrence, const Bounds *bounds)
{
    for (unsigned i = 0; i < bounds->count; i++)
        if (try_rank(recurrence, bounds->list[i]))
            return true;
    return false;
}

bool recurrence_find(Recurrence *recurrence, const CostSummary *summary, const CostOutcome *outcome,
                     const Bounds *bounds)
{
    *recurrence = (Recurrence){.slot_count = summary->slot_count, .divides = outcome->divides};
    for (unsigned i = 0; i < outcome->calls->len; i++) {
        const PendingCall *call = &g_array_index(outcome->calls, PendingCall, i);
        double times = usual_count(&call->times);
        if (call->callee != summary || times == 0)
            continue;
        recurrence->descents[recurrence->count++] = (ArgumentDescent){.call = call, .share = times};
        recurrence->fanout += times;
    }
    for (unsigned i = 0; i < recurrence->count; i++)
        recurrence->descents[i].share /= recurrence->fanout;
    return try_bounds(recurrence, bounds) || try_each_argument(recurrence, MEASURE_LENGTH) ||
           try_each_pair(recurrence, MEASURE_LENGTH) ||
           try_each_argument(recurrence, MEASURE_ROW_LENGTH) ||
           try_each_argument(recurrence, MEASURE_SIZE) || try_each_pair(recurrence, MEASURE_SIZE) ||
           try_each_argument(recurrence, MEASURE_VALUE);
}

void recurrence_prefer_length(Recurrence *recurrence)
{
    if (nearly(recurrence->fanout, 1))
        try_each_argument(recurrence, MEASURE_LENGTH);
}

/* Solving */

/* Whether each call is given only a fraction of that input. */
static bool is_divided(const Recurrence *recurrence, Symbol symbol)
{
    Formula whole = formula_symbol(symbol);
    for (unsigned i = 0; symbol.origin == ORIGIN_INPUT && i < recurrence->count; i++) {
        const Formula *part = &recurrence->descents[i].call->inputs[symbol.slot];
        double fraction = formula_coefficient(part, &whole.terms[0]);
        if (fraction <= 0 || fraction > 1 || nearly(fraction, 1))
            return false;
    }
    return symbol.origin == ORIGIN_INPUT;
}

static bool has_divided_factor(const Recurrence *recurrence, const Monomial *term)
{
    for (unsigned i = 0; i < term->count; i++)
        if (term->factors[i].order.power > 0 && is_divided(recurrence, term->factors[i].symbol) &&
            slot_measure(term->factors[i].symbol.slot) != MEASURE_LENGTH)
            return true;
    return false;
}

/* Whether each call's input is cut to a measure of the rank, as by take(Half, Xs, Front, Back). */
static bool is_cut_by_rank(const Recurrence *recurrence, Symbol symbol)
{
    Symbol ranked = leading_symbol(&recurrence->rank);
    for (unsigned i = 0; symbol.origin == ORIGIN_INPUT && i < recurrence->count; i++)
        if (!formula_has_symbol(&recurrence->descents[i].call->inputs[symbol.slot], ranked))
            return false;
    return symbol.origin == ORIGIN_INPUT;
}

/* Whether the size shrinks with the rank: it is a part of the rank or, where the rank is halved,
 * is halved along with it, as the list is in a merge sort that counts its elements. */
static bool is_ranked(const Recurrence *recurrence, Symbol symbol)
{
    if (formula_has_symbol(&recurrence->rank, symbol))
        return true;
    return recurrence->descents[0].ratio < 1 &&
           (is_divided(recurrence, symbol) || is_cut_by_rank(recurrence, symbol));
}

/* Returns how the term grows with the rank, and gives the rest of it. */
static Order split_term(const Recurrence *recurrence, const Monomial *term, Formula *rest)
{
    Monomial ranked = {0}, others = {.coefficient = term->coefficient};
    for (unsigned i = 0; i < term->count; i++) {
        Monomial *part = is_ranked(recurrence, term->factors[i].symbol) ? &ranked : &others;
        part->factors[part->count++] = term->factors[i];
    }
    *rest = formula_of(others);
    return monomial_order(&ranked);
}

/* What an input is after so many steps of a loop. */
static Formula input_after(const Recurrence *recurrence, unsigned slot, Formula steps)
{
    Formula first = formula_input(slot), next = {0};
    for (unsigned i = 0; i < recurrence->count; i++) {
        const ArgumentDescent *descent = &recurrence->descents[i];
        next = formula_add(next, formula_scale(descent->call->inputs[slot], descent->share));
    }
    if (!formula_is_told(&next))
        return formula_untold(slot_measure(slot));
    if (formula_is_constant(&next))
        return next;
    Formula change = formula_subtract(next, first);
    if (!formula_has_symbol(&change, (Symbol){ORIGIN_INPUT, slot}))
        return formula_add(first, formula_multiply(change, steps));
    if (formula_coefficient(&next, &first.terms[0]) > 1)
        return formula_untold(slot_measure(slot));
    return formula_max(first, next);
}

static Formula toll_after(const Recurrence *recurrence, const Formula *toll, Formula steps)
{
    g_autofree Formula *inputs = g_new(Formula, recurrence->slot_count);
    for (unsigned slot = 0; slot < recurrence->slot_count; slot++)
        if (formula_has_symbol(toll, (Symbol){ORIGIN_INPUT, slot}))
            inputs[slot] = input_after(recurrence, slot, steps);
    return formula_substitute(toll, ORIGIN_INPUT, inputs);
}

static Formula steps_of(const Recurrence *recurrence)
{
    double step = 0;
    for (unsigned i = 0; i < recurrence->count; i++)
        step += recurrence->descents[i].share * recurrence->descents[i].step;
    return formula_scale(recurrence->rank, 1 / step);
}

/* T(n) = toll + T(n - step). Each step pays what the middle one does, unless the toll is
 * exponential, or its size is halved: then the first or the last step outweighs the rest. */
static Formula solve_loop(const Recurrence *recurrence, Formula toll)
{
    Formula steps = steps_of(recurrence);
    if (toll.count > 0 && monomial_order(&toll.terms[0]).growth > 0) {
        Formula last = toll_after(recurrence, &toll, steps);
        if (formula_coefficient(&last, &toll.terms[0]) == 0)
            return formula_scale(formula_max(toll, last), 2);
    }
    Formula steady = {.unknown = toll.unknown}, fading = {0};
    for (unsigned i = 0; i < toll.count; i++) {
        Formula *part = has_divided_factor(recurrence, &toll.terms[i]) ? &fading : &steady;
        *part = formula_add(*part, formula_of(toll.terms[i]));
    }
    Formula middle = toll_after(recurrence, &steady, formula_scale(steps, 0.5));
    bool paid_once = middle.count == 0 && !middle.unknown;
    return formula_add(paid_once ? steady : formula_multiply(steps, middle),
                       formula_scale(fading, 2));
}

/* What the calls pay, as a multiple of what their caller does, if that is rank^x or 2^(x*rank). */
typedef double Balance(const Recurrence *recurrence, double x);

static double power_balance(const Recurrence *recurrence, double power)
{
    double sum = 0;
    for (unsigned i = 0; i < recurrence->count; i++)
        sum += recurrence->descents[i].share * pow(recurrence->descents[i].ratio, power);
    return sum;
}

static double growth_balance(const Recurrence *recurrence, double growth)
{
    double sum = 0;
    for (unsigned i = 0; i < recurrence->count; i++)
        sum += recurrence->descents[i].share * exp2(-growth * recurrence->descents[i].step);
    return sum;
}

/* The x at which every level of the recursion pays the same. */
static double balance_point(const Recurrence *recurrence, Balance *balance, double fanout)
{
    const int halvings = 32;
    const double whole_enough = 0.02;
    double low = 0, high = 16;
    for (int i = 0; i < halvings; i++) {
        double middle = (low + high) / 2;
        if (fanout * balance(recurrence, middle) > 1)
            low = middle;
        else
            high = middle;
    }
    return high > 1 - whole_enough && fabs(high - round(high)) < whole_enough ? round(high) : high;
}

/* The master theorem and its like, for each term of the toll. The leaves outweigh a term that grows
 * more slowly than they do, the root one that grows faster, and otherwise each level pays it. */
typedef struct Tree {
    Order order; /* of the leaves, in the rank */
    Formula nodes;
    Formula levels;
} Tree;

static Formula sum_over_tree(const Recurrence *recurrence, const Tree *tree, Formula toll)
{
    Formula total = {.unknown = toll.unknown};
    for (unsigned i = 0; i < toll.count; i++) {
        Formula term = formula_of(toll.terms[i]), rest;
        Order order = split_term(recurrence, &toll.terms[i], &rest);
        order.logs = 0;
        order.power = tree->order.growth > 0 ? 0 : order.power;
        int comparison = order_compare(order, tree->order);
        if (comparison < 0)
            term = formula_multiply(rest, tree->nodes);
        else
            term = formula_multiply(term, comparison == 0 ? tree->levels : formula_constant(2));
        total = formula_add(total, term);
    }
    return total;
}

/* T(n) = toll + fanout * T(n - step) */
static Tree exponential_tree(const Recurrence *recurrence, double fanout)
{
    double growth = balance_point(recurrence, growth_balance, fanout);
    Formula leaves = formula_exp2(formula_scale(recurrence->rank, growth));
    /* The level that ends the recursion is made of calls too. */
    double calls_per_leaf = fanout / MAX(fanout - 1, 0.5);
    return (Tree){
        {.growth = (float)growth}, formula_scale(leaves, calls_per_leaf), recurrence->rank};
}

/* T(n) = toll + fanout * T(ratio * n) */
static Tree dividing_tree(const Recurrence *recurrence, double fanout)
{
    /* An interval of floats is divided until it is narrower than some fraction. */
    double tolerance = -constant_part(&recurrence->rank);
    Formula units = formula_scale(recurrence->rank, tolerance > 0 ? MAX(1 / tolerance, 1) : 1);
    Tree tree = {0};
    double shrinkage = -log2(power_balance(recurrence, 1));
    tree.levels = formula_scale(formula_log(units), 1 / shrinkage);
    if (fanout < 1 || nearly(fanout, 1))
        return tree;
    double power = balance_point(recurrence, power_balance, fanout);
    /* A walk of several parts of a term reaches all of it, however the parts were shared out. */
    if (slot_measure(leading_symbol(&recurrence->rank).slot) == MEASURE_SIZE)
        power = MAX(power, 1);
    tree.order.power = (float)power;
    tree.nodes = formula_scale(formula_power(units, power), 1 / MAX(fanout - 1, 1));
    return tree;
}

/* The share of the calls that step, and do not divide. */
static double stepping_share(const Recurrence *recurrence)
{
    double share = 0;
    for (unsigned i = 0; i < recurrence->count; i++)
        share += recurrence->descents[i].ratio == 1 ? recurrence->descents[i].share : 0;
    return share;
}

Formula recurrence_solve(const Recurrence *recurrence, Formula toll, double fanout)
{
    if (toll.count == 0 || recurrence->count == 0)
        return toll;
    if (fanout < 1 && !nearly(fanout, 1))
        return formula_scale(toll, 1 / (1 - fanout));
    double stepping = stepping_share(recurrence);
    if (nearly(fanout, 1) && nearly(stepping, 1))
        return solve_loop(recurrence, toll);

    bool divides = fanout * stepping < 1 && !nearly(fanout * stepping, 1);
    Tree tree = divides ? dividing_tree(recurrence, fanout) : exponential_tree(recurrence, fanout);
    return sum_over_tree(recurrence, &tree, toll_after(recurrence, &toll, formula_constant(0)));
}

static Formula depth_of(const Recurrence *recurrence)
{
    bool steps = nearly(stepping_share(recurrence), 1);
    return steps ? steps_of(recurrence) : formula_log(recurrence->rank);
}

Formula *recurrence_midway(const Recurrence *recurrence)
{
    Formula *inputs = g_new(Formula, recurrence->slot_count);
    Formula steps = formula_scale(depth_of(recurrence), 0.5);
    for (unsigned slot = 0; slot < recurrence->slot_count; slot++)
        inputs[slot] = input_after(recurrence, slot, steps);
    return inputs;
}

/* A loop ends once, with whatever its accumulators have gathered. */
static Formula work_at_end(const Recurrence *recurrence, const Formula *base)
{
    Formula last = toll_after(recurrence, base, depth_of(recurrence));
    return is_positive(&last) ? last : *base;
}

static Formula work_at_leaf(const Recurrence *recurrence, const Formula *base)
{
    Formula work = {.unknown = base->unknown};
    for (unsigned i = 0; i < base->count; i++) {
        Formula rest;
        split_term(recurrence, &base->terms[i], &rest);
        work = formula_add(work, rest);
    }
    return work;
}

/* The work that depends on where a part of a range lies, and not on how wide it is. */
static Formula work_by_position(const Recurrence *recurrence, const Formula *work)
{
    Formula gap = formula_shift(recurrence->rank, -constant_part(&recurrence->rank));
    if (is_positive(&gap))
        return formula_constant(0);
    g_autofree Formula *inputs = g_new(Formula, recurrence->slot_count);
    for (unsigned slot = 0; slot < recurrence->slot_count; slot++)
        inputs[slot] = formula_has_symbol(&gap, (Symbol){ORIGIN_INPUT, slot})
                           ? formula_untold(MEASURE_VALUE)
                           : formula_input(slot);
    return formula_substitute(work, ORIGIN_INPUT, inputs);
}

Formula recurrence_work(const Recurrence *recurrence, const CostOutcome *outcome)
{
    double fanout = recurrence->fanout;
    if (fanout > 1 && !nearly(fanout, 1)) {
        Formula toll = formula_max(outcome->work, work_at_leaf(recurrence, &outcome->base_work));
        Formula any = outcome_work(outcome);
        toll = formula_max(toll, work_by_position(recurrence, &any));
        return recurrence_solve(recurrence, toll, fanout);
    }
    return formula_add(recurrence_solve(recurrence, outcome->work, fanout),
                       work_at_end(recurrence, &outcome->base_work));
}
