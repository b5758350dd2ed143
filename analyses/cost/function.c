/* What can be asked of one cost function: its class, its thresholds and its text. */
#include "analyses/cost/function.h"

#include <math.h>

typedef struct Symbols {
    Symbol list[MOST_MONOMIALS * MOST_FACTORS];
    unsigned count;
} Symbols;

static Symbols symbols_of(const Formula *formula)
{
    Symbols symbols;
    symbols.count = formula_symbols(formula, symbols.list);
    return symbols;
}

static Order leading_order(const Formula *formula)
{
    for (unsigned i = 0; i < formula->count; i++)
        if (formula->terms[i].coefficient > 0)
            return monomial_order(&formula->terms[i]);
    return (Order){0};
}

static CostClass class_of(const Formula *formula)
{
    Order order = leading_order(formula);
    if (formula->unknown)
        return COST_UNKNOWN;
    if (order.growth > 0)
        return COST_EXPONENTIAL;
    if (order.power == 0)
        return order.logs > 0 ? COST_LOGARITHMIC : COST_CONSTANT;
    return order_compare(order, (Order){.power = 1}) == 0 ? COST_LINEAR : COST_POLYNOMIAL;
}

static bool symbols_hold(const Symbols *symbols, Symbol symbol)
{
    for (unsigned i = 0; i < symbols->count; i++)
        if (symbol_equal(symbols->list[i], symbol))
            return true;
    return false;
}

static double modest_unless_zeroed(Symbol symbol, const void *zeroed)
{
    const double modest_size = 20;
    return symbols_hold(zeroed, symbol) ? 0 : modest_size;
}

/* The sizes that make the formula smaller, as the start of a counter does. They are taken one at a
 * time, because either of the two in (high - low)^2 seems to, but not both. */
static Symbols lowering_symbols(const Formula *formula)
{
    Symbols all = symbols_of(formula), found = {0};
    double highest = formula_evaluate(formula, modest_unless_zeroed, &found);
    for (unsigned round = 0; round < all.count && found.count == round; round++) {
        Symbols tried = found;
        tried.count++;
        for (unsigned i = 0; i < all.count; i++) {
            tried.list[round] = all.list[i];
            double value = formula_evaluate(formula, modest_unless_zeroed, &tried);
            if (value > highest) {
                highest = value;
                found = tried;
            }
        }
    }
    return found;
}

static void find_argument(Cost *cost, const Symbols *lowering)
{
    const Formula *function = cost->function;
    Order fastest = {0};
    for (unsigned i = 0; i < function->count && cost->argument == NO_ARGUMENT; i++) {
        for (unsigned j = 0; j < function->terms[i].count; j++) {
            Factor factor = function->terms[i].factors[j];
            if (factor.symbol.origin != ORIGIN_INPUT || symbols_hold(lowering, factor.symbol) ||
                order_compare(factor.order, fastest) <= 0)
                continue;
            fastest = factor.order;
            cost->argument = factor.symbol.slot / MEASURE_COUNT;
            cost->measure = slot_measure(factor.symbol.slot);
        }
    }
}

/* Whether the formula is the same when both inputs are shifted, so that only their gap counts. */
static bool depends_on_gap(const Formula *formula, unsigned high, unsigned low)
{
    g_autofree Formula *inputs = g_new(Formula, UINT8_MAX);
    Symbols symbols = symbols_of(formula);
    for (unsigned i = 0; i < symbols.count; i++) {
        unsigned slot = symbols.list[i].slot;
        inputs[slot] = formula_shift(formula_input(slot), slot == high || slot == low);
    }
    Formula shifted = formula_substitute(formula, ORIGIN_INPUT, inputs);
    return formula_equal(formula, &shifted);
}

static void find_counter(Cost *cost, const Symbols *lowering)
{
    if (cost->argument == NO_ARGUMENT || cost->measure != MEASURE_VALUE)
        return;
    for (unsigned i = 0; i < lowering->count && cost->counter == NO_ARGUMENT; i++) {
        Symbol symbol = lowering->list[i];
        if (symbol.origin == ORIGIN_INPUT && slot_measure(symbol.slot) == MEASURE_VALUE &&
            depends_on_gap(cost->function, slot_of(cost->argument, MEASURE_VALUE), symbol.slot))
            cost->counter = symbol.slot / MEASURE_COUNT;
    }
}

Cost *cost_new(Arena *arena, const Formula *function)
{
    Cost *cost = ARENA_NEW(arena, Cost);
    *cost = (Cost){
        .class = class_of(function),
        .degree = leading_order(function).power,
        .argument = NO_ARGUMENT,
        .counter = NO_ARGUMENT,
        .function = arena_copy(arena, function, sizeof *function),
    };
    Symbols lowering = lowering_symbols(function);
    find_argument(cost, &lowering);
    find_counter(cost, &lowering);
    return cost;
}

typedef struct HighValuation {
    Symbols lowering;
    Valuation *value_of;
    const void *context;
} HighValuation;

static double high_value(Symbol symbol, const void *context)
{
    const HighValuation *high = context;
    return symbols_hold(&high->lowering, symbol) ? 0 : high->value_of(symbol, high->context);
}

double formula_evaluate_high(const Formula *formula, Valuation *value_of, const void *context)
{
    double plain = formula_evaluate(formula, value_of, context);
    HighValuation valuation = {lowering_symbols(formula), value_of, context};
    double high = formula_evaluate(formula, high_value, &valuation);
    return MAX(plain, high);
}

/* Thresholds */

typedef struct Point {
    const Cost *cost;
    double size;
} Point;

static bool is_main_size(const Cost *cost, Symbol symbol)
{
    return cost->argument != NO_ARGUMENT && symbol.origin == ORIGIN_INPUT &&
           symbol.slot == slot_of(cost->argument, cost->measure);
}

static double size_at_point(Symbol symbol, const void *context)
{
    const Point *point = context;
    const Cost *cost = point->cost;
    if (cost->counter != NO_ARGUMENT &&
        symbol_equal(symbol, (Symbol){ORIGIN_INPUT, slot_of(cost->counter, MEASURE_VALUE)}))
        return 0;
    return is_main_size(cost, symbol) ? point->size : LARGE_SIZE;
}

double cost_at(const Cost *cost, double size)
{
    return formula_evaluate_high(cost->function, size_at_point, &(Point){cost, size});
}

uint64_t cost_threshold(const Cost *cost, double grain)
{
    if (cost->class == COST_UNKNOWN || cost_at(cost, 0) >= grain)
        return 0;
    uint64_t below = 0, reaching = UINT32_MAX;
    if (cost_at(cost, (double)reaching) < grain)
        return UINT64_MAX;
    while (reaching - below > 1) {
        uint64_t middle = (below + reaching) / 2;
        if (cost_at(cost, (double)middle) < grain)
            below = middle;
        else
            reaching = middle;
    }
    return reaching;
}

/* Text */

const char *cost_class_name(const Cost *cost)
{
    static const char *const classes[] = {
        [COST_CONSTANT] = "constant",       [COST_LOGARITHMIC] = "logarithmic",
        [COST_LINEAR] = "linear",           [COST_POLYNOMIAL] = "polynomial",
        [COST_EXPONENTIAL] = "exponential", [COST_UNKNOWN] = "unknown",
    };
    static const char *const polynomials[] = {"log-linear", "quadratic", "cubic"};
    for (unsigned i = 0; i < G_N_ELEMENTS(polynomials); i++)
        if (cost->class == COST_POLYNOMIAL && nearly(cost->degree, i + 1))
            return polynomials[i];
    return classes[cost->class];
}

static const char *measure_name(Measure measure)
{
    static const char *const names[] = {
        [MEASURE_VALUE] = "value",
        [MEASURE_LENGTH] = "length",
        [MEASURE_ROW_LENGTH] = "row length",
        [MEASURE_SIZE] = "size",
    };
    return names[measure];
}

/* In the order of their letters: the main size is n. */
static Symbols lettered_symbols(const Cost *cost)
{
    Symbols symbols = symbols_of(cost->function);
    for (unsigned i = 1; i < symbols.count; i++) {
        Symbol symbol = symbols.list[i];
        if (is_main_size(cost, symbol)) {
            symbols.list[i] = symbols.list[0];
            symbols.list[0] = symbol;
        }
    }
    return symbols;
}

static char letter_of(const Symbols *symbols, Symbol symbol)
{
    static const char letters[MOST_MONOMIALS * MOST_FACTORS + 1] = "nmkjipqrstuvwxyzabcdefgh";
    for (unsigned i = 0; i < symbols->count; i++)
        if (symbol_equal(symbols->list[i], symbol))
            return letters[i];
    g_assert_not_reached();
}

static void write_number(GString *out, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const char *format = number >= 100 && number < COST_LARGE ? "%.0f" : "%.3g";
    g_string_append(out, g_ascii_formatd(text, sizeof text, format, number));
}

static void write_exponent(GString *out, double exponent)
{
    if (!nearly(exponent, 1))
        write_number(g_string_append_c(out, '^'), exponent);
}

/* Each part ends in a `*`. */
static void write_factor(GString *out, char letter, Order order)
{
    if (order.power != 0) {
        write_exponent(g_string_append_c(out, letter), order.power);
        g_string_append_c(out, '*');
    }
    if (order.logs != 0) {
        g_string_append_printf(out, "log(%c)", letter);
        write_exponent(out, order.logs);
        g_string_append_c(out, '*');
    }
    if (order.growth != 0) {
        write_number(out, exp2f(fabsf(order.growth)));
        g_string_append_printf(out, order.growth > 0 ? "^%c*" : "^(-%c)*", letter);
    }
}

static void write_term(GString *out, const Monomial *term, const Symbols *symbols)
{
    double magnitude = fabs(term->coefficient);
    if (term->count == 0 || !nearly(magnitude, 1)) {
        write_number(out, magnitude);
        g_string_append_c(out, '*');
    }
    for (unsigned i = 0; i < term->count; i++)
        write_factor(out, letter_of(symbols, term->factors[i].symbol), term->factors[i].order);
    g_string_truncate(out, out->len - 1);
}

void cost_write(GString *out, const Cost *cost)
{
    const Formula *function = cost->function;
    if (function->count == 0)
        g_string_append(out, function->unknown ? "unknown" : "0");
    Symbols symbols = lettered_symbols(cost);
    size_t start = out->len;
    for (unsigned i = 0; i < function->count; i++)
        if (function->terms[i].coefficient > 0)
            write_term(g_string_append(out, out->len > start ? " + " : ""), &function->terms[i],
                       &symbols);
    for (unsigned i = 0; i < function->count; i++)
        if (function->terms[i].coefficient < 0)
            write_term(g_string_append(out, out->len > start ? " - " : "-"), &function->terms[i],
                       &symbols);
}

void cost_write_sizes(GString *out, const Cost *cost)
{
    Symbols symbols = lettered_symbols(cost);
    for (unsigned i = 0; i < symbols.count; i++) {
        Symbol symbol = symbols.list[i];
        const char *measure = measure_name(slot_measure(symbol.slot));
        g_string_append_printf(out, "%s%c = ", i ? ", " : "", letter_of(&symbols, symbol));
        if (symbol.origin == ORIGIN_INPUT)
            g_string_append_printf(out, "%s of argument %d", measure,
                                   symbol.slot / MEASURE_COUNT + 1);
        else
            g_string_append_printf(out, "some %s", measure);
    }
}
