#include "annotators/schedule.h"

static Step *step_new(Arena *arena, StepKind kind)
{
    Step *step = ARENA_NEW(arena, Step);
    step->kind = kind;
    step->publishable = true;
    step->annotated = kind == STEP_PARALLEL || kind == STEP_FORK || kind == STEP_JOIN;
    return step;
}

static void absorb(Step *whole, const Step *part)
{
    whole->weight += part->kind == STEP_FORK ? 0 : part->weight;
    whole->behaviour = behaviour_join(whole->behaviour, part->behaviour);
    whole->publishable &= part->publishable;
    whole->annotated |= part->annotated;
}

const Step *step_goal(Arena *arena, const Graph *graph, unsigned node, Weight weight)
{
    Step *step = step_new(arena, STEP_GOAL);
    step->node = node;
    step->weight = weight;
    step->behaviour = graph->nodes[node].behaviour;
    step->publishable = graph->nodes[node].publishable;
    return step;
}

const Step *step_reunion(Arena *arena, unsigned chain)
{
    Step *step = step_new(arena, STEP_REUNION);
    step->chain = chain;
    return step;
}

/* Both kinds of list are associative, so a part of the list's own kind is spliced in. */
static const Step *step_list(Arena *arena, StepKind kind, const Step *const *parts, unsigned count)
{
    if (count == 1)
        return parts[0];
    unsigned total = 0;
    for (unsigned i = 0; i < count; i++)
        total += parts[i]->kind == kind ? parts[i]->part_count : 1;

    Step *list = step_new(arena, kind);
    const Step **flat = ARENA_ARRAY(arena, const Step *, total);
    for (unsigned i = 0; i < count; i++) {
        absorb(list, parts[i]);
        if (parts[i]->kind != kind)
            flat[list->part_count++] = parts[i];
        for (unsigned j = 0; parts[i]->kind == kind && j < parts[i]->part_count; j++)
            flat[list->part_count++] = parts[i]->parts[j];
    }
    list->parts = flat;
    return list;
}

const Step *step_sequence(Arena *arena, const Step *const *parts, unsigned count)
{
    return step_list(arena, STEP_SEQUENCE, parts, count);
}

const Step *step_then(Arena *arena, const Step *first, const Step *second)
{
    return step_list(arena, STEP_SEQUENCE, (const Step *[]){first, second}, 2);
}

const Step *step_parallel(Arena *arena, const Step *left, const Step *right)
{
    return step_list(arena, STEP_PARALLEL, (const Step *[]){left, right}, 2);
}

static Step *step_around(Arena *arena, StepKind kind, const Step *task)
{
    Step *step = step_new(arena, kind);
    step->task = task;
    absorb(step, task);
    return step;
}

const Step *step_fork(Arena *arena, const Step *task)
{
    return step_around(arena, STEP_FORK, task);
}

const Step *step_join(Arena *arena, const Step *task)
{
    return step_around(arena, STEP_JOIN, task);
}

const Step *step_conditional(Arena *arena, Condition condition, const Step *parallel)
{
    Step *step = step_around(arena, STEP_CONDITIONAL, parallel);
    step->condition = condition;
    return step;
}

const Step *step_side_by_side(Arena *arena, const Step *const *steps, unsigned count)
{
    if (count > 1 && !step_is_heavy(steps[0]))
        return step_then(arena, steps[0], step_side_by_side(arena, steps + 1, count - 1));

    const Step *left = steps[0];
    for (unsigned i = 1; i < count; i++) {
        bool publish = step_is_worth_publishing(steps[i]);
        left = publish ? step_parallel(arena, left, steps[i]) : step_then(arena, left, steps[i]);
    }
    return left;
}

void step_erase(const Step *step, GPtrArray *leaves)
{
    if (step->kind == STEP_GOAL || step->kind == STEP_REUNION)
        g_ptr_array_add(leaves, (void *)step);
    else if (step->kind == STEP_JOIN || step->kind == STEP_CONDITIONAL)
        step_erase(step->task, leaves);
    for (unsigned i = 0; i < step->part_count; i++)
        step_erase(step->parts[i], leaves);
}

bool step_contains(const Step *step, StepKind kind)
{
    for (unsigned i = 0; i < step->part_count; i++)
        if (step_contains(step->parts[i], kind))
            return true;
    return step->kind == kind || (step->task && step_contains(step->task, kind));
}

static void write_operand(GString *out, const Step *step)
{
    g_string_append(out, step->part_count ? "(" : "");
    step_write(out, step);
    g_string_append(out, step->part_count ? ")" : "");
}

static unsigned first_node(const Step *step)
{
    if (step->part_count)
        return first_node(step->parts[0]);
    return step->task ? first_node(step->task) : step->node;
}

void step_write(GString *out, const Step *step)
{
    switch (step->kind) {
    case STEP_GOAL:
        g_string_append_printf(out, "%u", step->node + 1);
        break;
    case STEP_REUNION:
        g_string_append_printf(out, "reunite(%u)", step->chain);
        break;
    case STEP_SEQUENCE:
        for (unsigned i = 0; i < step->part_count; i++)
            step_write(g_string_append(out, i ? ", " : ""), step->parts[i]);
        break;
    case STEP_PARALLEL:
        for (unsigned i = 0; i < step->part_count; i++)
            write_operand(g_string_append(out, i ? " & " : ""), step->parts[i]);
        break;
    case STEP_FORK:
        write_operand(out, step->task);
        g_string_append_printf(out, " &> H%u", first_node(step) + 1);
        break;
    case STEP_JOIN:
        g_string_append_printf(out, "H%u <&", first_node(step) + 1);
        break;
    case STEP_CONDITIONAL:
        condition_write(g_string_append(out, "("), step->condition);
        step_write(g_string_append(out, " -> "), step->task);
        g_string_append(out, ")");
        break;
    }
}
