#include "analyses/cost/library_costs.h"

#include "program/builtins.h"

typedef enum Pace {
    PACE_LOGARITHMIC,
    PACE_LINEAR,
    PACE_SORT,
    PACE_QUADRATIC,
} Pace;

/* Its n is the sum of the measures of its inputs. Arguments are digits, and count from 1. */
typedef struct CostRow {
    const char *name;
    unsigned arity;
    Pace pace;
    const char *inputs;
    const char *outputs; /* each has the same measure as n */
    Measure measure;
    char chooser; /* if this argument is unbound, there are n answers */
} CostRow;

#define LIST MEASURE_LENGTH
#define TERM MEASURE_SIZE

static const CostRow rows[] = {
    {"sort", 2, PACE_SORT, "1", "2", LIST, 0},
    {"sort", 4, PACE_SORT, "3", "4", LIST, 0},
    {"msort", 2, PACE_SORT, "1", "2", LIST, 0},
    {"keysort", 2, PACE_SORT, "1", "2", LIST, 0},
    {"list_to_set", 2, PACE_SORT, "1", "2", LIST, 0},
    {"list_to_ord_set", 2, PACE_SORT, "1", "2", LIST, 0},
    {"list_to_assoc", 2, PACE_SORT, "1", "", LIST, 0},
    {"transpose_pairs", 2, PACE_SORT, "1", "2", LIST, 0},
    {"is_set", 1, PACE_SORT, "1", "", LIST, 0},
    {"reverse", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"same_length", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"random_permutation", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"memberchk", 2, PACE_LINEAR, "2", "", LIST, 0},
    {"selectchk", 3, PACE_LINEAR, "2", "3", LIST, 0},
    {"select", 4, PACE_LINEAR, "2", "4", LIST, '1'},
    {"delete", 3, PACE_LINEAR, "1", "3", LIST, 0},
    {"last", 2, PACE_LINEAR, "1", "", LIST, 0},
    {"nth0", 3, PACE_LINEAR, "2", "", LIST, '1'},
    {"nth1", 3, PACE_LINEAR, "2", "", LIST, '1'},
    {"nth0", 4, PACE_LINEAR, "2", "4", LIST, '1'},
    {"nth1", 4, PACE_LINEAR, "2", "4", LIST, '1'},
    {"nextto", 3, PACE_LINEAR, "3", "", LIST, '1'},
    {"sum_list", 2, PACE_LINEAR, "1", "", LIST, 0},
    {"sumlist", 2, PACE_LINEAR, "1", "", LIST, 0},
    {"max_list", 2, PACE_LINEAR, "1", "", LIST, 0},
    {"min_list", 2, PACE_LINEAR, "1", "", LIST, 0},
    {"max_member", 2, PACE_LINEAR, "2", "", LIST, 0},
    {"min_member", 2, PACE_LINEAR, "2", "", LIST, 0},
    {"pairs_keys_values", 3, PACE_LINEAR, "1", "23", LIST, 0},
    {"pairs_keys", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"pairs_values", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"group_pairs_by_key", 2, PACE_LINEAR, "1", "2", LIST, 0},
    {"ord_union", 3, PACE_LINEAR, "12", "3", LIST, 0},
    {"ord_symdiff", 3, PACE_LINEAR, "12", "3", LIST, 0},
    {"ord_subtract", 3, PACE_LINEAR, "1", "3", LIST, 0},
    {"ord_intersection", 3, PACE_LINEAR, "1", "3", LIST, 0},
    {"ord_add_element", 3, PACE_LINEAR, "1", "3", LIST, 0},
    {"ord_del_element", 3, PACE_LINEAR, "1", "3", LIST, 0},
    {"ord_memberchk", 2, PACE_LINEAR, "2", "", LIST, 0},
    {"ord_subset", 2, PACE_LINEAR, "2", "", LIST, 0},
    {"subtract", 3, PACE_QUADRATIC, "12", "", LIST, 0},
    {"intersection", 3, PACE_QUADRATIC, "12", "", LIST, 0},
    {"union", 3, PACE_QUADRATIC, "12", "3", LIST, 0},
    {"subset", 2, PACE_QUADRATIC, "12", "", LIST, 0},
    {"flatten", 2, PACE_LINEAR, "1", "2", TERM, 0},
    {"append", 2, PACE_LINEAR, "1", "2", TERM, 0},
    {"copy_term", 2, PACE_LINEAR, "1", "2", TERM, 0},
    {"term_variables", 2, PACE_LINEAR, "1", "", TERM, 0},
    {"assoc_to_list", 2, PACE_LINEAR, "1", "2", TERM, 0},
    {"assoc_to_keys", 2, PACE_LINEAR, "1", "", TERM, 0},
    {"assoc_to_values", 2, PACE_LINEAR, "1", "", TERM, 0},
    {"get_assoc", 3, PACE_LOGARITHMIC, "2", "", TERM, 0},
    {"put_assoc", 4, PACE_LOGARITHMIC, "2", "4", TERM, 0},
    {"del_assoc", 4, PACE_LOGARITHMIC, "2", "4", TERM, 0},
};

static const CostRow *find_row(const Functor *functor)
{
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (rows[i].arity == functor->arity && g_str_equal(rows[i].name, functor->name->text))
            return &rows[i];
    return NULL;
}

static LibraryYield once_in(Formula steps)
{
    return (LibraryYield){formula_shift(steps, 1), formula_constant(1)};
}

static LibraryYield one_step(void)
{
    return once_in(formula_constant(0));
}

static Formula steps_at(Pace pace, Formula n)
{
    switch (pace) {
    case PACE_LOGARITHMIC:
        return formula_log(n);
    case PACE_LINEAR:
        return n;
    case PACE_SORT:
        return formula_multiply(n, formula_log(n));
    default:
        return formula_scale(formula_power(n, 2), 0.25);
    }
}

static LibraryYield run_row(Sizes *sizes, const CostRow *row, Term *const *args)
{
    Formula n = {0};
    for (const char *input = row->inputs; *input; input++)
        n = formula_add(n, sizes_measure(sizes, args[*input - '1'], row->measure));
    LibraryYield yield = once_in(steps_at(row->pace, n));
    if (row->chooser && sizes_is_output(sizes, args[row->chooser - '1']))
        yield.answers = n;
    for (const char *output = row->outputs; *output; output++)
        sizes_match_one(sizes, args[*output - '1'], row->measure, n);
    return yield;
}

static Formula value_of(const Sizes *sizes, const Term *term)
{
    return sizes_measure(sizes, term, MEASURE_VALUE);
}

static void match_integer(Sizes *sizes, const Term *term, Formula value)
{
    const Formula measures[MEASURE_COUNT] = {
        [MEASURE_VALUE] = value, [MEASURE_SIZE] = formula_constant(1)};
    sizes_match(sizes, term, measures);
}

/* How many integers there are from the first argument to the second. */
static Formula range_of(const Sizes *sizes, Term *const *args)
{
    Formula low = value_of(sizes, args[0]), high = value_of(sizes, args[1]);
    if (!formula_is_told(&low) && formula_is_told(&high))
        return high;
    return size_settle(formula_shift(formula_subtract(high, low), 1), MEASURE_VALUE);
}

static LibraryYield run_between(Sizes *sizes, Term *const *args)
{
    if (!sizes_is_output(sizes, args[2]))
        return one_step();
    Formula count = range_of(sizes, args);
    Formula ends = formula_add(value_of(sizes, args[0]), value_of(sizes, args[1]));
    match_integer(sizes, args[2], formula_scale(ends, 0.5));
    return (LibraryYield){count, count};
}

static LibraryYield run_numlist(Sizes *sizes, Term *const *args)
{
    Formula count = range_of(sizes, args);
    sizes_match_one(sizes, args[2], MEASURE_LENGTH, count);
    return once_in(count);
}

static LibraryYield run_length(Sizes *sizes, Term *const *args)
{
    if (sizes_is_output(sizes, args[0]))
        sizes_match_one(sizes, args[0], MEASURE_LENGTH, value_of(sizes, args[1]));
    Formula length = sizes_measure(sizes, args[0], MEASURE_LENGTH);
    match_integer(sizes, args[1], length);
    return once_in(length);
}

static LibraryYield run_permutation(Sizes *sizes, Term *const *args)
{
    const double log_of_usual_length = 3;
    Formula length = sizes_measure(sizes, args[0], MEASURE_LENGTH);
    sizes_match_one(sizes, args[1], MEASURE_LENGTH, length);
    Formula count = formula_exp2(formula_scale(length, log_of_usual_length));
    return (LibraryYield){count, count};
}

static LibraryYield run_succ(Sizes *sizes, Term *const *args)
{
    if (sizes_is_output(sizes, args[0]))
        match_integer(sizes, args[0], formula_shift(value_of(sizes, args[1]), -1));
    else
        match_integer(sizes, args[1], formula_shift(value_of(sizes, args[0]), 1));
    return one_step();
}

static LibraryYield run_univ(Sizes *sizes, Term *const *args)
{
    if (sizes_is_output(sizes, args[0])) {
        sizes_match_one(sizes, args[0], MEASURE_SIZE, sizes_measure(sizes, args[1], MEASURE_SIZE));
        return one_step();
    }
    Formula list[MEASURE_COUNT];
    measures_set_untold(list);
    list[MEASURE_LENGTH] = formula_shift(sizes_arity(sizes), 1);
    list[MEASURE_SIZE] = sizes_measure(sizes, args[0], MEASURE_SIZE);
    sizes_match(sizes, args[1], list);
    return one_step();
}

static LibraryYield run_functor(Sizes *sizes, Term *const *args)
{
    if (sizes_is_output(sizes, args[2]))
        match_integer(sizes, args[2], sizes_arity(sizes));
    return one_step();
}

static LibraryYield run_arg(Sizes *sizes, Term *const *args)
{
    Formula below = formula_shift(sizes_measure(sizes, args[1], MEASURE_SIZE), -1);
    Formula answers = sizes_is_output(sizes, args[0]) ? sizes_arity(sizes) : formula_constant(1);
    sizes_match_one(sizes, args[2], MEASURE_SIZE, formula_scale(below, 1.0 / USUAL_ARITY));
    return (LibraryYield){answers, answers};
}

static LibraryYield run_by_name(Sizes *sizes, const Term *call)
{
    static const struct {
        const char *name;
        unsigned arity;
        LibraryYield (*run)(Sizes *sizes, Term *const *args);
    } special[] = {
        {"between", 3, run_between},         {"numlist", 3, run_numlist}, {"length", 2, run_length},
        {"permutation", 2, run_permutation}, {"succ", 2, run_succ},       {"=..", 2, run_univ},
        {"functor", 3, run_functor},         {"arg", 3, run_arg},
    };
    const Functor *functor = term_functor(call);
    if (functor == FUNCTOR("repeat", 0))
        return (LibraryYield){formula_unknown(), formula_untold(MEASURE_VALUE)};
    for (size_t i = 0; i < G_N_ELEMENTS(special); i++)
        if (special[i].arity == functor->arity && g_str_equal(special[i].name, functor->name->text))
            return special[i].run(sizes, call->args);
    const CostRow *row = find_row(functor);
    return row ? run_row(sizes, row, call->args) : one_step();
}

LibraryYield library_run(Sizes *sizes, const Goal *goal)
{
    const Term *call = goal->call;
    Rule rule = goal->builtin->rule;
    if (rule == RULE_UNIFY) {
        sizes_unify(sizes, call->args[0], call->args[1]);
    } else if (rule == RULE_IS) {
        match_integer(sizes, call->args[0], value_of(sizes, call->args[1]));
    } else if (rule == RULE_COMPARE || term_is(call, FUNCTOR("==", 2)) ||
               term_is(call, FUNCTOR("\\==", 2)) || term_is(call, FUNCTOR("\\=", 2))) {
        sizes_compare(sizes, call);
    } else if (rule == RULE_SIGNATURE) {
        LibraryYield yield = run_by_name(sizes, call);
        sizes_match_any(sizes, call);
        return yield;
    }
    return one_step();
}
