/* The algebra of sizes and costs: short sums of products, such as 2*n*log(n) + m*1.62^k + 3.
 *
 * A formula is a value of a fixed size, so every operation takes bounded time. A result that does
 * not fit loses its slowest-growing terms. Logarithms are to base 2. */
#pragma once

#include "analyses/cost/cost.h"

enum {
    MOST_FACTORS = 4,
    MOST_MONOMIALS = 6,
};

/* A slot is one measure of one argument. */
static inline unsigned slot_of(unsigned argument, Measure measure)
{
    return argument * MEASURE_COUNT + measure;
}

static inline Measure slot_measure(unsigned slot)
{
    return (Measure)(slot % MEASURE_COUNT);
}

typedef enum SymbolOrigin {
    ORIGIN_INPUT,   /* a slot of the head, at the call */
    ORIGIN_UNTOLD,  /* some size that the inputs do not tell; its slot is only a measure */
    ORIGIN_PENDING, /* and up, by depth: a result of a recursive call that is not yet solved */
} SymbolOrigin;

typedef struct Symbol {
    uint8_t origin;
    uint8_t slot;
} Symbol;

static inline bool symbol_equal(Symbol left, Symbol right)
{
    return left.origin == right.origin && left.slot == right.slot;
}

/* x^power * log(x)^logs * 2^(growth*x) */
typedef struct Order {
    float growth;
    float power;
    float logs;
} Order;

typedef struct Factor {
    Symbol symbol;
    Order order;
} Factor;

typedef struct Monomial {
    double coefficient;
    unsigned count;
    Factor factors[MOST_FACTORS];
} Monomial;

/* A zeroed one is 0. */
typedef struct Formula {
    bool unknown; /* and so is whatever is computed from it */
    unsigned count;
    Monomial terms[MOST_MONOMIALS]; /* the fastest-growing first */
} Formula;

bool nearly(double left, double right);

Formula formula_constant(double value);
Formula formula_symbol(Symbol symbol);
Formula formula_input(unsigned slot);
Formula formula_untold(Measure measure);
Formula formula_unknown(void);
Formula formula_of(Monomial term);

Formula formula_add(Formula left, Formula right);
Formula formula_subtract(Formula left, Formula right);
Formula formula_shift(Formula formula, double constant);
Formula formula_scale(Formula formula, double factor);
Formula formula_multiply(Formula left, Formula right);
/* Every term of either, with the greater coefficient where both have it. */
Formula formula_max(Formula left, Formula right);
Formula formula_power(Formula base, double exponent);
Formula formula_exp2(Formula exponent);
Formula formula_log(Formula formula);

/* With the formula of that slot in place of each symbol of the origin. */
Formula formula_substitute(const Formula *formula, unsigned origin, const Formula *slots);

typedef double Valuation(Symbol symbol, const void *context);
double formula_evaluate(const Formula *formula, Valuation *value_of, const void *context);
/* With the same value for every symbol. */
double formula_at(const Formula *formula, double value);

bool formula_is_constant(const Formula *formula);
bool formula_equal(const Formula *left, const Formula *right);
bool formula_has_origin(const Formula *formula, unsigned origin);
bool formula_has_symbol(const Formula *formula, Symbol symbol);
/* Whether it is known, and made of inputs alone. */
bool formula_is_told(const Formula *formula);
/* Of the term that has the same factors as this one; 0 if there is none. */
double formula_coefficient(const Formula *formula, const Monomial *like);

/* How the term grows when all its symbols do. */
Order monomial_order(const Monomial *term);
/* Negative if the left grows more slowly, as with strcmp. */
int order_compare(Order left, Order right);

/* Writes each of its symbols once, those of the first term first, and returns how many. */
unsigned formula_symbols(const Formula *formula, Symbol symbols[MOST_MONOMIALS * MOST_FACTORS]);
