/* Finds the recursive predicates, as the strongly connected components of the call graph. This is
 * Tarjan's algorithm with a stack of its own, because a chain of calls may be of any length. */
#include "program/loader.h"

typedef struct PredicateVisit {
    unsigned order; /* from 1; 0 before the visit */
    unsigned low;
    unsigned clause; /* with `goal`, the next call to follow */
    unsigned goal;
    bool finished;
} PredicateVisit;

typedef struct ComponentFinder {
    PredicateVisit *visits; /* by Predicate.id */
    GPtrArray *path;        /* from the root to the predicate being visited */
    GPtrArray *open;        /* visited, but in no component yet */
    unsigned visit_count;
    unsigned component_count;
} ComponentFinder;

static const Goal *next_goal(const Predicate *predicate, PredicateVisit *visit)
{
    for (; visit->clause < predicate->clauses->len; visit->clause++, visit->goal = 0) {
        const Clause *clause = predicate_clause(predicate, visit->clause);
        if (visit->goal < clause->goal_count)
            return clause->goals[visit->goal++];
    }
    return NULL;
}

static void enter(ComponentFinder *finder, Predicate *predicate)
{
    PredicateVisit *visit = &finder->visits[predicate->id];
    visit->order = visit->low = ++finder->visit_count;
    predicate->reaches_recursion = predicate->opaque;
    g_ptr_array_add(finder->path, predicate);
    g_ptr_array_add(finder->open, predicate);
}

static void close_component(ComponentFinder *finder, const Predicate *root)
{
    bool several = g_ptr_array_index(finder->open, finder->open->len - 1) != root;
    Predicate *member;
    do {
        member = g_ptr_array_steal_index(finder->open, finder->open->len - 1);
        member->component = finder->component_count;
        member->recursive |= several;
        member->reaches_recursion |= member->recursive;
        finder->visits[member->id].finished = true;
    } while (member != root);
    finder->component_count++;
}

static void note_call(ComponentFinder *finder, Predicate *caller, const Predicate *callee)
{
    PredicateVisit *from = &finder->visits[caller->id];
    const PredicateVisit *to = &finder->visits[callee->id];
    if (!to->finished)
        from->low = MIN(from->low, to->low);
    caller->recursive |= caller == callee;
    caller->reaches_recursion |= callee->reaches_recursion;
}

static void step(ComponentFinder *finder, const Program *program)
{
    Predicate *predicate = g_ptr_array_index(finder->path, finder->path->len - 1);
    PredicateVisit *visit = &finder->visits[predicate->id];
    const Goal *goal = next_goal(predicate, visit);
    if (!goal) {
        g_ptr_array_set_size(finder->path, finder->path->len - 1);
        if (visit->low == visit->order)
            close_component(finder, predicate);
        if (finder->path->len > 0)
            note_call(finder, g_ptr_array_index(finder->path, finder->path->len - 1), predicate);
    } else if (goal->kind != GOAL_CALL) {
        predicate->reaches_recursion |= goal->kind == GOAL_UNKNOWN;
    } else if (finder->visits[goal->callee->id].order == 0) {
        enter(finder, g_ptr_array_index(program->predicates, goal->callee->id));
    } else {
        note_call(finder, predicate, goal->callee);
    }
}

void call_graph_find_recursion(Program *program)
{
    g_autofree PredicateVisit *visits = g_new0(PredicateVisit, program->predicates->len);
    g_autoptr(GPtrArray) path = g_ptr_array_new();
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    ComponentFinder finder = {.visits = visits, .path = path, .open = open};
    for (unsigned i = 0; i < program->predicates->len; i++) {
        if (visits[i].order == 0)
            enter(&finder, g_ptr_array_index(program->predicates, i));
        while (path->len > 0)
            step(&finder, program);
    }
}

bool goal_recurses(const Goal *goal, const Predicate *predicate)
{
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            if (goal_recurses(goal->parts[i]->goals[j], predicate))
                return true;
    return goal->kind == GOAL_CALL && goal->callee->component == predicate->component;
}
