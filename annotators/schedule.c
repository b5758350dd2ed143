#include "annotators/schedule.h"

static Schedule *schedule_new(Arena *arena, ScheduleKind kind)
{
    Schedule *step = ARENA_NEW(arena, Schedule);
    step->kind = kind;
    step->publishable = true;
    step->annotated = kind == SCHEDULE_PARALLEL || kind == SCHEDULE_FORK || kind == SCHEDULE_JOIN;
    return step;
}

static void absorb(Schedule *whole, const Schedule *part)
{
    whole->weight += part->kind == SCHEDULE_FORK ? 0 : part->weight;
    whole->behaviour = behaviour_join(whole->behaviour, part->behaviour);
    whole->publishable &= part->publishable;
    whole->annotated |= part->annotated;
}

const Schedule *schedule_goal(Arena *arena, const Graph *graph, unsigned node, Weight weight)
{
    Schedule *step = schedule_new(arena, SCHEDULE_GOAL);
    step->node = node;
    step->weight = weight;
    step->behaviour = graph->nodes[node].behaviour;
    step->publishable = graph->nodes[node].publishable;
    return step;
}

const Schedule *schedule_back_binding(Arena *arena, unsigned chain)
{
    Schedule *step = schedule_new(arena, SCHEDULE_BACK_BINDING);
    step->chain = chain;
    return step;
}

/* Both kinds of list are associative, so a part of the list's own kind is spliced in. */
static const Schedule *step_list(Arena *arena, ScheduleKind kind, const Schedule *const *parts,
                                 unsigned count)
{
    if (count == 1)
        return parts[0];
    unsigned total = 0;
    for (unsigned i = 0; i < count; i++)
        total += parts[i]->kind == kind ? parts[i]->part_count : 1;

    Schedule *list = schedule_new(arena, kind);
    const Schedule **flat = ARENA_ARRAY(arena, const Schedule *, total);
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

const Schedule *schedule_sequence(Arena *arena, const Schedule *const *parts, unsigned count)
{
    return step_list(arena, SCHEDULE_SEQUENCE, parts, count);
}

const Schedule *schedule_then(Arena *arena, const Schedule *first, const Schedule *second)
{
    return step_list(arena, SCHEDULE_SEQUENCE, (const Schedule *[]){first, second}, 2);
}

const Schedule *schedule_parallel(Arena *arena, const Schedule *left, const Schedule *right)
{
    return step_list(arena, SCHEDULE_PARALLEL, (const Schedule *[]){left, right}, 2);
}

static Schedule *step_around(Arena *arena, ScheduleKind kind, const Schedule *task)
{
    Schedule *step = schedule_new(arena, kind);
    step->task = task;
    absorb(step, task);
    return step;
}

const Schedule *schedule_fork(Arena *arena, const Schedule *task)
{
    return step_around(arena, SCHEDULE_FORK, task);
}

const Schedule *schedule_join(Arena *arena, const Schedule *task)
{
    return step_around(arena, SCHEDULE_JOIN, task);
}

const Schedule *schedule_conditional(Arena *arena, Condition condition, const Schedule *parallel)
{
    Schedule *step = step_around(arena, SCHEDULE_CONDITIONAL, parallel);
    step->condition = condition;
    return step;
}

const Schedule *schedule_side_by_side(Arena *arena, const Schedule *const *steps, unsigned count)
{
    if (count > 1 && !schedule_is_heavy(steps[0]))
        return schedule_then(arena, steps[0], schedule_side_by_side(arena, steps + 1, count - 1));

    const Schedule *left = steps[0];
    for (unsigned i = 1; i < count; i++) {
        bool publish = schedule_is_worth_publishing(steps[i]);
        left = publish ? schedule_parallel(arena, left, steps[i])
                       : schedule_then(arena, left, steps[i]);
    }
    return left;
}

void schedule_erase(const Schedule *step, GPtrArray *leaves)
{
    if (step->kind == SCHEDULE_GOAL || step->kind == SCHEDULE_BACK_BINDING)
        g_ptr_array_add(leaves, (void *)step);
    else if (step->kind == SCHEDULE_JOIN || step->kind == SCHEDULE_CONDITIONAL)
        schedule_erase(step->task, leaves);
    for (unsigned i = 0; i < step->part_count; i++)
        schedule_erase(step->parts[i], leaves);
}

bool schedule_contains(const Schedule *step, ScheduleKind kind)
{
    for (unsigned i = 0; i < step->part_count; i++)
        if (schedule_contains(step->parts[i], kind))
            return true;
    return step->kind == kind || (step->task && schedule_contains(step->task, kind));
}

static void write_operand(GString *out, const Schedule *step)
{
    g_string_append(out, step->part_count ? "(" : "");
    schedule_write(out, step);
    g_string_append(out, step->part_count ? ")" : "");
}

static unsigned first_node(const Schedule *step)
{
    if (step->part_count)
        return first_node(step->parts[0]);
    return step->task ? first_node(step->task) : step->node;
}

void schedule_write(GString *out, const Schedule *step)
{
    switch (step->kind) {
    case SCHEDULE_GOAL:
        g_string_append_printf(out, "%u", step->node + 1);
        break;
    case SCHEDULE_BACK_BINDING:
        g_string_append_printf(out, "reunite(%u)", step->chain);
        break;
    case SCHEDULE_SEQUENCE:
        for (unsigned i = 0; i < step->part_count; i++)
            schedule_write(g_string_append(out, i ? ", " : ""), step->parts[i]);
        break;
    case SCHEDULE_PARALLEL:
        for (unsigned i = 0; i < step->part_count; i++)
            write_operand(g_string_append(out, i ? " & " : ""), step->parts[i]);
        break;
    case SCHEDULE_FORK:
        write_operand(out, step->task);
        g_string_append_printf(out, " &> H%u", first_node(step) + 1);
        break;
    case SCHEDULE_JOIN:
        g_string_append_printf(out, "H%u <&", first_node(step) + 1);
        break;
    case SCHEDULE_CONDITIONAL:
        condition_write(g_string_append(out, "("), step->condition);
        schedule_write(g_string_append(out, " -> "), step->task);
        g_string_append(out, ")");
        break;
    }
}

static double span_of_sequence(const Schedule *sequence, const double *spans)
{
    g_autofree double *starts = g_new0(double, sequence->part_count);
    double now = 0;
    for (unsigned i = 0; i < sequence->part_count; i++) {
        const Schedule *part = sequence->parts[i];
        starts[i] = now;
        if (part->kind == SCHEDULE_JOIN) {
            unsigned fork = 0;
            while (sequence->parts[fork]->task != part->task)
                fork++;
            double end = starts[fork] + schedule_span(part->task, spans);
            now = MAX(now, end);
        } else if (part->kind != SCHEDULE_FORK) {
            now += schedule_span(part, spans);
        }
    }
    return now;
}

double schedule_span(const Schedule *step, const double *spans)
{
    if (step->kind == SCHEDULE_GOAL)
        return spans ? spans[step->node] : step->weight;
    if (step->kind == SCHEDULE_SEQUENCE)
        return span_of_sequence(step, spans);
    double longest = step->task ? schedule_span(step->task, spans) : 0;
    for (unsigned i = 0; i < step->part_count; i++) {
        double span = schedule_span(step->parts[i], spans);
        longest = MAX(longest, span);
    }
    return longest;
}
