/* Finds the recursive predicates, as the strongly connected components of the call graph. This is
 * Tarjan's algorithm with a stack of its own, because a chain of calls may be of any length. */
#include "program/loader.h"

typedef struct Visit {
    unsigned order; /* from 1; 0 before the visit */
    unsigned low;
    unsigned clause; /* with `goal`, the next call to follow */
    unsigned goal;
    bool finished;
} Visit;

typedef struct Search {
    Visit *visits;   /* by Predicate.id */
    GPtrArray *path; /* from the root to the predicate being visited */
    GPtrArray *open; /* visited, but in no component yet */
    unsigned visit_count;
    unsigned component_count;
} Search;

static const Goal *next_goal(const Predicate *predicate, Visit *visit)
{
    for (; visit->clause < predicate->clauses->len; visit->clause++, visit->goal = 0) {
        const Clause *clause = predicate_clause(predicate, visit->clause);
        if (visit->goal < clause->goal_count)
            return clause->goals[visit->goal++];
    }
    return NULL;
}

static void enter(Search *search, Predicate *predicate)
{
    Visit *visit = &search->visits[predicate->id];
    visit->order = visit->low = ++search->visit_count;
    predicate->reaches_recursion = predicate->opaque;
    g_ptr_array_add(search->path, predicate);
    g_ptr_array_add(search->open, predicate);
}

static void close_component(Search *search, const Predicate *root)
{
    bool several = g_ptr_array_index(search->open, search->open->len - 1) != root;
    Predicate *member;
    do {
        member = g_ptr_array_steal_index(search->open, search->open->len - 1);
        member->component = search->component_count;
        member->recursive |= several;
        member->reaches_recursion |= member->recursive;
        search->visits[member->id].finished = true;
    } while (member != root);
    search->component_count++;
}

static void note_call(Search *search, Predicate *caller, const Predicate *callee)
{
    Visit *from = &search->visits[caller->id];
    const Visit *to = &search->visits[callee->id];
    if (!to->finished)
        from->low = MIN(from->low, to->low);
    caller->recursive |= caller == callee;
    caller->reaches_recursion |= callee->reaches_recursion;
}

static void step(Search *search, const Program *program)
{
    Predicate *predicate = g_ptr_array_index(search->path, search->path->len - 1);
    Visit *visit = &search->visits[predicate->id];
    const Goal *goal = next_goal(predicate, visit);
    if (!goal) {
        g_ptr_array_set_size(search->path, search->path->len - 1);
        if (visit->low == visit->order)
            close_component(search, predicate);
        if (search->path->len > 0)
            note_call(search, g_ptr_array_index(search->path, search->path->len - 1), predicate);
    } else if (goal->kind != GOAL_CALL) {
        predicate->reaches_recursion |= goal->kind == GOAL_UNKNOWN;
    } else if (search->visits[goal->callee->id].order == 0) {
        enter(search, g_ptr_array_index(program->predicates, goal->callee->id));
    } else {
        note_call(search, predicate, goal->callee);
    }
}

void call_graph_find_recursion(Program *program)
{
    g_autofree Visit *visits = g_new0(Visit, program->predicates->len);
    g_autoptr(GPtrArray) path = g_ptr_array_new();
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    Search search = {.visits = visits, .path = path, .open = open};
    for (unsigned i = 0; i < program->predicates->len; i++) {
        if (visits[i].order == 0)
            enter(&search, g_ptr_array_index(program->predicates, i));
        while (path->len > 0)
            step(&search, program);
    }
}
