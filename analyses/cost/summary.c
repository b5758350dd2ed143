/* A recursive predicate is walked three times.
 *
 *  1. Its calls of itself fail. What the base cases make is a first guess at each output's size.
 *  2. They give the guess, plus a symbol for its error. What the clauses then make, less the guess,
 *     is the toll of a recurrence for that error. For append/3 the guess is the length of the
 * second list, each step adds 1, and so the error is the length of the first.
 *  3. They give the sizes that were found, which tell the work of the other goals.
 *
 * In mutual recursion, the first predicate to be asked for stays open while the others are solved
 * in terms of it. Their summaries are then provisional, and are made again when it is known. */
#include "analyses/cost/summary.h"

#include "analyses/cost/overlap.h"
#include "analyses/cost/recurrence.h"
#include "analyses/cost/walk.h"

/* A cycle of the call graph may walk only so many goals, so the whole takes linear time. */
enum {
    LEAST_BUDGET = 1000,
    BUDGET_PER_GOAL = 12,
    MOST_OPEN = 48,
    PLAIN_WORK = 10, /* of a predicate that is not followed, but cannot recurse */
};

struct Summaries {
    const Analysis *analysis;
    GPtrArray **by_predicate; /* of CostSummary; NULL until there is one */
    GPtrArray *provisional;   /* of CostSummary */
    int64_t *budgets;         /* by Predicate.component */
    unsigned open_count;
};

static void summary_free(void *summary)
{
    outcome_clear(&((CostSummary *)summary)->outcome);
    g_free(((CostSummary *)summary)->midway);
    g_free(summary);
}

Summaries *summaries_new(const Analysis *analysis)
{
    const GPtrArray *predicates = analysis_program(analysis)->predicates;
    Summaries *summaries = g_new(Summaries, 1);
    *summaries = (Summaries){analysis, g_new0(GPtrArray *, predicates->len), g_ptr_array_new(),
                             g_new0(int64_t, predicates->len + 1), 0};
    for (unsigned id = 0; id < predicates->len; id++) {
        const Predicate *predicate = g_ptr_array_index(predicates, id);
        int64_t *budget = &summaries->budgets[predicate->component];
        *budget = MAX(*budget, LEAST_BUDGET);
        for (unsigned i = 0; i < predicate->clauses->len; i++)
            *budget += (int64_t)BUDGET_PER_GOAL * (predicate_clause(predicate, i)->goal_count + 1);
    }
    return summaries;
}

void summaries_free(Summaries *summaries)
{
    for (unsigned id = 0; id < analysis_program(summaries->analysis)->predicates->len; id++)
        g_clear_pointer(&summaries->by_predicate[id], g_ptr_array_unref);
    g_free(summaries->by_predicate);
    g_ptr_array_unref(summaries->provisional);
    g_free(summaries->budgets);
    g_free(summaries);
}

/* The making of one summary. */
typedef struct SummaryAttempt {
    Summaries *summaries;
    CostSummary *summary;
    unsigned origin;            /* of the symbols for the errors of its guesses */
    unsigned first_provisional; /* those from here on rest on its present guess */
    bool single;                /* the analysis has shown that it never answers twice */
    Walker walker;
    CostOutcome walked; /* what its clauses came to, when they were last walked */
} SummaryAttempt;

static void forget_provisional(const SummaryAttempt *attempt)
{
    GPtrArray *provisional = attempt->summaries->provisional;
    while (provisional->len > attempt->first_provisional) {
        CostSummary *summary = g_ptr_array_steal_index(provisional, provisional->len - 1);
        g_ptr_array_remove(attempt->summaries->by_predicate[summary->predicate->id], summary);
    }
}

/* Adds the run of overlapping clauses that starts at the number, and returns the number after it.
 */
static unsigned walk_overlapping(SummaryAttempt *attempt, unsigned number)
{
    const CostSummary *summary = attempt->summary;
    const Predicate *predicate = summary->predicate;
    g_auto(CostOutcome) run = {0};
    outcome_init(&run, summary->slot_count);
    walk_clause(&attempt->walker, predicate_clause(predicate, number), &run);
    while (++number < predicate->clauses->len && !attempt->single &&
           clauses_overlap(predicate_clause(predicate, number - 1),
                           predicate_clause(predicate, number), summary->outputs)) {
        g_auto(CostOutcome) next = {0};
        outcome_init(&next, summary->slot_count);
        walk_clause(&attempt->walker, predicate_clause(predicate, number), &next);
        outcome_add_overlap(&run, &next);
    }
    outcome_add_alternative(&attempt->walked, &run);
    return number;
}

static void walk_predicate(SummaryAttempt *attempt)
{
    const CostSummary *summary = attempt->summary;
    CostOutcome *walked = &attempt->walked;
    outcome_clear(walked);
    outcome_init(walked, summary->slot_count);
    for (unsigned number = 0; number < summary->predicate->clauses->len;)
        number = walk_overlapping(attempt, number);
    if (attempt->single)
        walked->results[walked->slot_count] = formula_constant(1);

    forget_provisional(attempt);
    attempt->summaries->budgets[summary->predicate->component] -=
        (int64_t)attempt->walker.goals_walked;
    attempt->walker.goals_walked = 0;
}

static bool calls_itself(const SummaryAttempt *attempt)
{
    for (unsigned i = 0; i < attempt->walked.calls->len; i++)
        if (g_array_index(attempt->walked.calls, PendingCall, i).callee == attempt->summary)
            return true;
    return false;
}

/* Output sizes */

static bool is_result(const CostSummary *summary, unsigned slot)
{
    return slot == summary->slot_count || summary_makes(summary, slot / MEASURE_COUNT);
}

/* How the error of one guess follows from those of the recursive calls. */
typedef struct Correction {
    Formula toll;
    Formula gain;
    int partner; /* the slot of another output that it takes turns with; or -1 */
} Correction;

static Correction correction_of(const SummaryAttempt *attempt, const Formula *guesses,
                                unsigned slot)
{
    const Formula *made = &attempt->walked.results[slot];
    unsigned count = attempt->summary->slot_count + 1;
    g_autofree Formula *errors = g_new0(Formula, count);
    Formula exact = formula_substitute(made, attempt->origin, errors);
    Correction correction = {.toll = formula_subtract(exact, guesses[slot]), .partner = -1};
    for (unsigned other = 0; other < count; other++) {
        if (!formula_has_symbol(made, (Symbol){attempt->origin, other}))
            continue;
        errors[other] = formula_constant(1);
        if (other != slot && slot_measure(other) == slot_measure(slot))
            correction.partner = (int)other;
    }
    correction.gain = formula_subtract(formula_substitute(made, attempt->origin, errors), exact);
    return correction;
}

static Formula solve_result(const SummaryAttempt *attempt, const Recurrence *recurrence,
                            const Formula *guesses, unsigned slot)
{
    const Formula *made = &attempt->walked.results[slot];
    bool is_size = slot < attempt->summary->slot_count;
    if (made->unknown || (is_size && formula_has_origin(made, ORIGIN_UNTOLD)))
        return formula_unknown();
    if (!formula_has_origin(made, attempt->origin))
        return formula_max(*made, guesses[slot]);

    Correction own = correction_of(attempt, guesses, slot);
    if (own.partner >= 0) {
        Formula other = correction_of(attempt, guesses, own.partner).toll;
        own.toll = formula_scale(formula_add(own.toll, other), 0.5);
    }
    if (own.toll.count == 0 && !own.toll.unknown)
        return guesses[slot];
    if (!recurrence || (is_size && !formula_is_constant(&own.gain)))
        return formula_unknown();
    return formula_add(guesses[slot],
                       recurrence_solve(recurrence, own.toll, usual_count(&own.gain)));
}

static void walk_with_guesses(SummaryAttempt *attempt, const Formula *guesses)
{
    CostSummary *summary = attempt->summary;
    for (unsigned slot = 0; slot <= summary->slot_count; slot++)
        if (is_result(summary, slot))
            summary->outcome.results[slot] =
                formula_add(guesses[slot], formula_symbol((Symbol){attempt->origin, slot}));
    summary->outcome.answering = 1;
    walk_predicate(attempt);
}

/* Widens the guessed length of a result from one input to the whole rank, and returns whether it
 * did. In a merge that swaps its two lists at each call, the base case returns only one of them,
 * yet the result has the elements of both. */
static bool widen_guesses(const SummaryAttempt *attempt, const Recurrence *recurrence,
                          Formula *guesses)
{
    bool widened = false;
    for (unsigned slot = MEASURE_LENGTH; slot < attempt->summary->slot_count;
         slot += MEASURE_COUNT) {
        if (!is_result(attempt->summary, slot) || formula_is_constant(&guesses[slot]) ||
            !formula_has_symbol(&recurrence->rank, guesses[slot].terms[0].factors[0].symbol))
            continue;
        Formula toll = correction_of(attempt, guesses, slot).toll;
        if (formula_is_told(&toll) && !formula_is_constant(&toll) && recurrence->rank.count > 1) {
            guesses[slot] = formula_max(guesses[slot], recurrence->rank);
            widened = true;
        }
    }
    return widened;
}

static bool find_recurrence(const SummaryAttempt *attempt, Recurrence *recurrence)
{
    return recurrence_find(recurrence, attempt->summary, &attempt->walked, &attempt->walker.bounds);
}

static void solve_results(SummaryAttempt *attempt)
{
    CostSummary *summary = attempt->summary;
    unsigned count = summary->slot_count + 1;
    g_autofree Formula *guesses = g_memdup2(attempt->walked.results, count * sizeof(Formula));
    if (!attempt->walked.answering)
        guesses[count - 1] = formula_constant(1);
    walk_with_guesses(attempt, guesses);
    Recurrence recurrence;
    bool ranked = find_recurrence(attempt, &recurrence);
    if (ranked && widen_guesses(attempt, &recurrence, guesses)) {
        walk_with_guesses(attempt, guesses);
        ranked = find_recurrence(attempt, &recurrence);
    }
    for (unsigned slot = 0; slot < count; slot++) {
        if (!is_result(summary, slot))
            continue;
        Formula result = solve_result(attempt, ranked ? &recurrence : NULL, guesses, slot);
        bool keeps = slot == summary->slot_count && !result.unknown;
        summary->outcome.results[slot] = keeps ? result : size_settle(result, slot_measure(slot));
    }
}

/* Work */

static void solve_work(SummaryAttempt *attempt)
{
    CostOutcome *solved = &attempt->summary->outcome;
    const CostOutcome *walked = &attempt->walked;
    Recurrence recurrence;
    bool ranked = find_recurrence(attempt, &recurrence);
    if (ranked)
        recurrence_prefer_length(&recurrence);
    solved->work = ranked ? recurrence_work(&recurrence, walked) : formula_unknown();
    attempt->summary->midway = ranked ? recurrence_midway(&recurrence) : NULL;
    solved->searches = walked->searches;
    solved->divides = walked->divides || (recurrence.fanout > 1 && !nearly(recurrence.fanout, 1));
    for (unsigned i = 0; i < walked->calls->len; i++) {
        PendingCall call = g_array_index(walked->calls, PendingCall, i);
        if (call.callee == attempt->summary)
            continue;
        if (ranked)
            call.times = recurrence_solve(&recurrence, call.times, recurrence.fanout);
        outcome_add_call(solved, call);
    }
}

static void solve(SummaryAttempt *attempt)
{
    CostOutcome *solved = &attempt->summary->outcome;
    walk_predicate(attempt);
    if (!calls_itself(attempt)) {
        outcome_add_alternative(solved, &attempt->walked);
        solved->work = outcome_work(solved);
        return;
    }
    solve_results(attempt);
    walk_predicate(attempt);
    solve_work(attempt);
}

static bool answers_once(const Analysis *analysis, const Predicate *predicate)
{
    return analysis_variants(analysis, predicate)->len > 0 &&
           !analysis_behaviour(analysis, predicate).may_repeat;
}

static void summarise(Summaries *summaries, CostSummary *summary)
{
    g_autofree SummaryAttempt *attempt = g_new(SummaryAttempt, 1);
    *attempt = (SummaryAttempt){
        .summaries = summaries,
        .summary = summary,
        .origin = ORIGIN_PENDING + summaries->open_count,
        .first_provisional = summaries->provisional->len,
        .single = answers_once(summaries->analysis, summary->predicate),
        .walker = {.summaries = summaries, .summary = summary},
    };
    summary->open = true;
    summaries->open_count++;
    solve(attempt);
    summaries->open_count--;
    summary->open = false;
    outcome_clear(&attempt->walked);
    if (summary->outcome.calls->len > 0)
        g_ptr_array_add(summaries->provisional, summary);
}

static void give_up(CostSummary *summary)
{
    CostOutcome *outcome = &summary->outcome;
    const Predicate *predicate = summary->predicate;
    bool may_be_long = predicate->reaches_recursion || predicate->opaque;
    outcome->work = may_be_long ? formula_unknown() : formula_constant(PLAIN_WORK);
    for (unsigned slot = 0; slot < summary->slot_count; slot++)
        outcome->results[slot] = formula_untold(slot_measure(slot));
    outcome->results[summary->slot_count] = formula_constant(1);
    outcome->answering = 1;
}

static bool can_follow(const Summaries *summaries, const Predicate *predicate)
{
    return !predicate->opaque && !predicate->dynamic && summaries->open_count < MOST_OPEN &&
           summaries->budgets[predicate->component] > 0;
}

const CostSummary *summaries_find(Summaries *summaries, const Predicate *predicate, Outputs outputs)
{
    GPtrArray **known = &summaries->by_predicate[predicate->id];
    if (!*known)
        *known = g_ptr_array_new_with_free_func(summary_free);
    for (unsigned i = 0; i < (*known)->len; i++)
        if (((const CostSummary *)(*known)->pdata[i])->outputs == outputs)
            return (*known)->pdata[i];

    unsigned arity = predicate->functor->arity;
    CostSummary *summary = g_new(CostSummary, 1);
    *summary = (CostSummary){predicate, outputs,
                             .slot_count = arity > MOST_MEASURED_ARGUMENTS ? 0 : slot_of(arity, 0)};
    outcome_init(&summary->outcome, summary->slot_count);
    g_ptr_array_add(*known, summary);
    if (can_follow(summaries, predicate))
        summarise(summaries, summary);
    else
        give_up(summary);
    return summary;
}
