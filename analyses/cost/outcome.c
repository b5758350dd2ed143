#include "analyses/cost/outcome.h"

#include "analyses/cost/summary.h"

static void pending_call_clear(void *call)
{
    g_free(((PendingCall *)call)->inputs);
}

void outcome_init(CostOutcome *outcome, unsigned slot_count)
{
    *outcome = (CostOutcome){
        .slot_count = slot_count,
        .results = g_new0(Formula, slot_count + 1),
        .calls = g_array_new(false, false, sizeof(PendingCall)),
    };
    g_array_set_clear_func(outcome->calls, pending_call_clear);
}

void outcome_clear(CostOutcome *outcome)
{
    g_clear_pointer(&outcome->results, g_free);
    g_clear_pointer(&outcome->calls, g_array_unref);
}

Formula outcome_work(const CostOutcome *outcome)
{
    return formula_max(outcome->work, outcome->base_work);
}

void outcome_add_call(CostOutcome *outcome, PendingCall call)
{
    if (outcome->calls->len == MOST_PENDING_CALLS) {
        outcome->work = formula_unknown();
        return;
    }
    call.inputs = g_memdup2(call.inputs, call.callee->slot_count * sizeof(Formula));
    g_array_append_val(outcome->calls, call);
}

static bool same_call(const PendingCall *left, const PendingCall *right)
{
    for (unsigned slot = 0; left->callee == right->callee && slot < left->callee->slot_count;
         slot++)
        if (!formula_equal(&left->inputs[slot], &right->inputs[slot]))
            return false;
    return left->callee == right->callee;
}

static void merge_call(CostOutcome *outcome, PendingCall call)
{
    for (unsigned i = 0; i < outcome->calls->len; i++) {
        PendingCall *known = &g_array_index(outcome->calls, PendingCall, i);
        if (same_call(known, &call)) {
            known->times = formula_add(known->times, call.times);
            return;
        }
    }
    outcome_add_call(outcome, call);
}

static void mix_calls(CostOutcome *outcome, double own_share, const CostOutcome *path,
                      double path_share)
{
    for (unsigned i = 0; i < outcome->calls->len; i++) {
        PendingCall *call = &g_array_index(outcome->calls, PendingCall, i);
        call->times = formula_scale(call->times, own_share);
    }
    for (unsigned i = 0; i < path->calls->len; i++) {
        PendingCall call = g_array_index(path->calls, PendingCall, i);
        call.times = formula_scale(call.times, path_share);
        merge_call(outcome, call);
    }
}

static Formula mixed_result(const CostOutcome *outcome, const CostOutcome *path, unsigned slot)
{
    const Formula *own = &outcome->results[slot], *other = &path->results[slot];
    if (!path->answering_recursively)
        return outcome->answering_recursively ? *own : formula_max(*own, *other);
    double share = 1.0 / (outcome->answering_recursively + 1);
    if (!outcome->answering_recursively)
        return *other;
    return formula_add(formula_scale(*own, 1 - share), formula_scale(*other, share));
}

static void mix_results(CostOutcome *outcome, const CostOutcome *path)
{
    if (!path->answering)
        return;
    for (unsigned slot = 0; slot <= outcome->slot_count; slot++)
        outcome->results[slot] =
            outcome->answering ? mixed_result(outcome, path, slot) : path->results[slot];
    outcome->answering++;
    outcome->answering_recursively += path->answering_recursively > 0;
}

void outcome_add_alternative(CostOutcome *outcome, const CostOutcome *path)
{
    outcome->work = formula_max(outcome->work, path->work);
    outcome->base_work = formula_max(outcome->base_work, path->base_work);
    outcome->searches |= path->searches;
    outcome->divides |= path->divides;
    mix_results(outcome, path);
    if (path->calls->len > 0) {
        double share = 1.0 / ++outcome->recursing;
        mix_calls(outcome, 1 - share, path, share);
    }
}

void outcome_add_overlap(CostOutcome *outcome, const CostOutcome *path)
{
    unsigned last = outcome->slot_count;
    Formula answers = formula_add(outcome->results[last], path->results[last]);
    outcome->work = formula_add(outcome_work(outcome), outcome_work(path));
    outcome->base_work = formula_constant(0);
    outcome->searches |= path->searches;
    outcome->divides |= path->divides;
    mix_results(outcome, path);
    outcome->results[last] = answers;
    mix_calls(outcome, 1, path, 1);
}
