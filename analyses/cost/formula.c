#include "analyses/cost/formula.h"

#include <math.h>

static const double TOLERANCE = 1e-5;
static const double LARGEST_COEFFICIENT = 1e18;
static const double LARGEST_POWER = 16;

bool nearly(double left, double right)
{
    return fabs(left - right) < TOLERANCE;
}

static int compare_numbers(double left, double right)
{
    if (nearly(left, right))
        return 0;
    return left < right ? -1 : 1;
}

int order_compare(Order left, Order right)
{
    int result = compare_numbers(left.growth, right.growth);
    result = result ? result : compare_numbers(left.power, right.power);
    return result ? result : compare_numbers(left.logs, right.logs);
}

static Order order_product(Order left, Order right)
{
    return (Order){left.growth + right.growth, left.power + right.power, left.logs + right.logs};
}

Order monomial_order(const Monomial *term)
{
    Order total = {0};
    for (unsigned i = 0; i < term->count; i++) {
        Order order = term->factors[i].order;
        order.growth = MAX(order.growth, 0);
        total = order_product(total, order);
    }
    return total;
}

static Factor *find_factor(Monomial *term, Symbol symbol)
{
    for (unsigned i = 0; i < term->count; i++)
        if (symbol_equal(term->factors[i].symbol, symbol))
            return &term->factors[i];
    return NULL;
}

static bool has_factor(const Monomial *term, Factor factor)
{
    for (unsigned i = 0; i < term->count; i++)
        if (symbol_equal(term->factors[i].symbol, factor.symbol))
            return order_compare(term->factors[i].order, factor.order) == 0;
    return false;
}

static bool alike(const Monomial *left, const Monomial *right)
{
    if (left->count != right->count)
        return false;
    for (unsigned i = 0; i < left->count; i++)
        if (!has_factor(right, left->factors[i]))
            return false;
    return true;
}

/* The index of the term with the same factors, or the count of terms. */
static unsigned find_term(const Formula *formula, const Monomial *like)
{
    unsigned at = 0;
    while (at < formula->count && !alike(&formula->terms[at], like))
        at++;
    return at;
}

static bool goes_before(const Monomial *left, const Monomial *right)
{
    int order = order_compare(monomial_order(left), monomial_order(right));
    return order ? order > 0 : left->coefficient > 0 && right->coefficient < 0;
}

static void add_term(Formula *formula, Monomial term)
{
    unsigned at = find_term(formula, &term);
    if (at < formula->count) {
        term.coefficient += formula->terms[at].coefficient;
        for (formula->count--; at < formula->count; at++)
            formula->terms[at] = formula->terms[at + 1];
    }
    if (fabs(term.coefficient) < TOLERANCE * TOLERANCE)
        return;
    term.coefficient = CLAMP(term.coefficient, -LARGEST_COEFFICIENT, LARGEST_COEFFICIENT);

    for (; at > 0 && goes_before(&term, &formula->terms[at - 1]); at--)
        if (at < MOST_MONOMIALS)
            formula->terms[at] = formula->terms[at - 1];
    if (at < MOST_MONOMIALS)
        formula->terms[at] = term;
    formula->count = MIN(formula->count + 1, MOST_MONOMIALS);
}

Formula formula_of(Monomial term)
{
    Formula formula = {0};
    add_term(&formula, term);
    return formula;
}

static Formula formula_of_factor(Symbol symbol, Order order)
{
    return (Formula){.count = 1, .terms = {{1, 1, {{symbol, order}}}}};
}

Formula formula_constant(double value)
{
    return isnan(value) ? formula_unknown() : formula_of((Monomial){.coefficient = value});
}

Formula formula_symbol(Symbol symbol)
{
    return formula_of_factor(symbol, (Order){.power = 1});
}

Formula formula_input(unsigned slot)
{
    return formula_symbol((Symbol){ORIGIN_INPUT, slot});
}

Formula formula_untold(Measure measure)
{
    return formula_symbol((Symbol){ORIGIN_UNTOLD, measure});
}

Formula formula_unknown(void)
{
    return (Formula){.unknown = true};
}

Formula formula_add(Formula left, Formula right)
{
    if (left.unknown || right.unknown)
        return formula_unknown();
    for (unsigned i = 0; i < right.count; i++)
        add_term(&left, right.terms[i]);
    return left;
}

Formula formula_subtract(Formula left, Formula right)
{
    return formula_add(left, formula_scale(right, -1));
}

Formula formula_shift(Formula formula, double constant)
{
    if (!formula.unknown)
        add_term(&formula, (Monomial){.coefficient = constant});
    return formula;
}

Formula formula_scale(Formula formula, double factor)
{
    Formula scaled = {.unknown = formula.unknown};
    for (unsigned i = 0; i < formula.count; i++) {
        formula.terms[i].coefficient *= factor;
        add_term(&scaled, formula.terms[i]);
    }
    return scaled;
}

/* False if the product does not fit. */
static bool multiply_term(Monomial *term, const Monomial *by)
{
    term->coefficient *= by->coefficient;
    for (unsigned i = 0; i < by->count; i++) {
        Factor *factor = find_factor(term, by->factors[i].symbol);
        if (!factor && term->count == MOST_FACTORS)
            return false;
        if (!factor) {
            term->factors[term->count++] = by->factors[i];
            continue;
        }
        factor->order = order_product(factor->order, by->factors[i].order);
        if (factor->order.power > LARGEST_POWER || factor->order.logs > LARGEST_POWER)
            return false;
        if (order_compare(factor->order, (Order){0}) == 0)
            *factor = term->factors[--term->count];
    }
    return true;
}

Formula formula_multiply(Formula left, Formula right)
{
    if (left.unknown || right.unknown)
        return formula_unknown();
    Formula product = {0};
    for (unsigned i = 0; i < left.count; i++) {
        for (unsigned j = 0; j < right.count; j++) {
            Monomial term = left.terms[i];
            if (!multiply_term(&term, &right.terms[j]))
                return formula_unknown();
            add_term(&product, term);
        }
    }
    return product;
}

Formula formula_max(Formula left, Formula right)
{
    if (left.unknown || right.unknown)
        return formula_unknown();
    for (unsigned i = 0; i < right.count; i++) {
        Monomial term = right.terms[i];
        unsigned at = find_term(&left, &term);
        if (at < left.count)
            term.coefficient = MAX(term.coefficient - left.terms[at].coefficient, 0);
        add_term(&left, term);
    }
    return left;
}

/* A fractional power is that of the first term. */
Formula formula_power(Formula base, double exponent)
{
    if (formula_is_constant(&base))
        return formula_constant(pow(MAX(formula_at(&base, 0), 0), exponent));
    if (base.unknown || exponent < 0 || exponent > LARGEST_POWER)
        return formula_unknown();
    if (nearly(exponent, round(exponent))) {
        Formula product = formula_constant(1);
        for (long i = lround(exponent); i > 0; i--)
            product = formula_multiply(product, base);
        return product;
    }
    Monomial term = base.terms[0];
    term.coefficient = pow(fabs(term.coefficient), exponent);
    for (unsigned i = 0; i < term.count; i++) {
        Order *order = &term.factors[i].order;
        float times = (float)exponent;
        *order = (Order){order->growth * times, order->power * times, order->logs * times};
    }
    return formula_of(term);
}

static Formula exp2_of_term(const Monomial *term)
{
    if (term->count == 0)
        return formula_constant(exp2(term->coefficient));
    Factor factor = term->factors[0];
    float coefficient = (float)CLAMP(term->coefficient, -LARGEST_POWER, LARGEST_POWER);
    if (term->count == 1 && order_compare(factor.order, (Order){.power = 1}) == 0)
        return formula_of_factor(factor.symbol, (Order){.growth = coefficient});
    if (coefficient < 0)
        return formula_constant(1);
    if (term->count == 1 && order_compare(factor.order, (Order){.logs = 1}) == 0)
        return formula_of_factor(factor.symbol, (Order){.power = coefficient});
    return formula_of_factor((Symbol){ORIGIN_UNTOLD, MEASURE_VALUE}, (Order){.growth = 1});
}

Formula formula_exp2(Formula exponent)
{
    Formula product = exponent.unknown ? exponent : formula_constant(1);
    for (unsigned i = 0; i < exponent.count; i++)
        product = formula_multiply(product, exp2_of_term(&exponent.terms[i]));
    return product;
}

/* That of the first factor of the first term. */
Formula formula_log(Formula formula)
{
    if (formula.unknown)
        return formula;
    if (formula.count == 0 || formula.terms[0].count == 0)
        return formula_constant(log2(MAX(formula_at(&formula, 0), 2)));
    Factor factor = formula.terms[0].factors[0];
    if (factor.order.growth > 0)
        return formula_scale(formula_symbol(factor.symbol), factor.order.growth);
    return formula_of_factor(factor.symbol, (Order){.logs = 1});
}

static Formula raise_to(const Formula *base, Order order)
{
    Formula result = order.power == 1 ? *base : formula_power(*base, order.power);
    if (order.logs != 0)
        result = formula_multiply(result, formula_power(formula_log(*base), order.logs));
    if (order.growth != 0)
        result = formula_multiply(result, formula_exp2(formula_scale(*base, order.growth)));
    return result;
}

Formula formula_substitute(const Formula *formula, unsigned origin, const Formula *slots)
{
    if (!formula_has_origin(formula, origin))
        return *formula;
    Formula sum = {0};
    for (unsigned i = 0; i < formula->count; i++) {
        const Monomial *term = &formula->terms[i];
        Formula product = formula_constant(term->coefficient);
        for (unsigned j = 0; j < term->count; j++) {
            Factor factor = term->factors[j];
            product =
                formula_multiply(product, factor.symbol.origin == origin
                                              ? raise_to(&slots[factor.symbol.slot], factor.order)
                                              : formula_of_factor(factor.symbol, factor.order));
        }
        sum = formula_add(sum, product);
    }
    return sum;
}

static double evaluate_term(const Monomial *term, Valuation *value_of, const void *context)
{
    const double largest_exponent = 200;
    double product = term->coefficient, exponent = 0;
    for (unsigned i = 0; i < term->count; i++) {
        Order order = term->factors[i].order;
        double value = value_of(term->factors[i].symbol, context);
        product *= pow(value, order.power) * pow(log2(MAX(value, 2)), order.logs);
        exponent += order.growth * value;
    }
    product = CLAMP(product, -G_MAXFLOAT, G_MAXFLOAT);
    return product * exp2(MIN(exponent, largest_exponent));
}

double formula_evaluate(const Formula *formula, Valuation *value_of, const void *context)
{
    double sum = 0;
    for (unsigned i = 0; i < formula->count; i++)
        sum += evaluate_term(&formula->terms[i], value_of, context);
    return formula->unknown || isnan(sum) ? COST_LARGE : sum;
}

static double same_value(Symbol symbol G_GNUC_UNUSED, const void *value)
{
    return *(const double *)value;
}

double formula_at(const Formula *formula, double value)
{
    return formula_evaluate(formula, same_value, &value);
}

bool formula_is_constant(const Formula *formula)
{
    for (unsigned i = 0; i < formula->count; i++)
        if (formula->terms[i].count > 0)
            return false;
    return !formula->unknown;
}

double formula_coefficient(const Formula *formula, const Monomial *like)
{
    unsigned at = find_term(formula, like);
    return at < formula->count ? formula->terms[at].coefficient : 0;
}

bool formula_equal(const Formula *left, const Formula *right)
{
    for (unsigned i = 0; i < left->count; i++)
        if (!nearly(left->terms[i].coefficient, formula_coefficient(right, &left->terms[i])))
            return false;
    return left->count == right->count && left->unknown == right->unknown;
}

bool formula_has_origin(const Formula *formula, unsigned origin)
{
    for (unsigned i = 0; i < formula->count; i++)
        for (unsigned j = 0; j < formula->terms[i].count; j++)
            if (formula->terms[i].factors[j].symbol.origin == origin)
                return true;
    return false;
}

bool formula_has_symbol(const Formula *formula, Symbol symbol)
{
    for (unsigned i = 0; i < formula->count; i++)
        for (unsigned j = 0; j < formula->terms[i].count; j++)
            if (symbol_equal(formula->terms[i].factors[j].symbol, symbol))
                return true;
    return false;
}

bool formula_is_told(const Formula *formula)
{
    for (unsigned i = 0; i < formula->count; i++)
        for (unsigned j = 0; j < formula->terms[i].count; j++)
            if (formula->terms[i].factors[j].symbol.origin != ORIGIN_INPUT)
                return false;
    return !formula->unknown;
}

unsigned formula_symbols(const Formula *formula, Symbol symbols[MOST_MONOMIALS * MOST_FACTORS])
{
    unsigned count = 0;
    for (unsigned i = 0; i < formula->count; i++) {
        for (unsigned j = 0; j < formula->terms[i].count; j++) {
            unsigned at = 0;
            Symbol symbol = formula->terms[i].factors[j].symbol;
            while (at < count && !symbol_equal(symbols[at], symbol))
                at++;
            if (at == count)
                symbols[count++] = symbol;
        }
    }
    return count;
}
