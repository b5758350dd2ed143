/* King and Soper's serialisation: as few threads as will keep the non-linear goals apart.
 *
 * The goals are sorted by their dependencies and coloured in that order, each into the newest
 * thread if it fits. That the newest is tried, not the oldest, is what keeps two threads from
 * waiting for each other. The paper's fib/2 has the threads
 *
 *     N1 is N - 1, N2 is N - 2, fib(N1, F1)        fib(N2, F2), F is F1 + F2
 *
 * Its threads suspend on a missing value, and Prolog's goals cannot. So a thread's first goal is
 * published once its inputs are there, and the rest of it runs after the join. */
#include "annotators/king_soper.h"

#include "annotators/annotator.h"
#include "annotators/unrestricted.h"

/* σ: the atoms that this one both depends on and feeds. */
static TaskSet coroutines_with(const SerialisationProblem *problem, unsigned atom)
{
    return tasks_reached(problem->depends_on, task_set_of(atom), problem->atoms) &
           tasks_reaching(problem->depends_on, task_set_of(atom), problem->atoms);
}

/* Renumbers by δ⁺ \ σ, which has no cycles, and otherwise keeps the order of the text. */
static void topological_sort(const SerialisationProblem *problem, unsigned *order)
{
    TaskRelation after = {0};
    FOR_EACH_TASK (atom, problem->atoms)
        after[atom] = tasks_reached(problem->depends_on, task_set_of(atom), problem->atoms) &
                      ~coroutines_with(problem, atom);
    for (TaskSet rest = problem->atoms; rest; rest &= ~task_set_of(*order++))
        *order = task_set_first(tasks_sources(after, rest));
}

void serialise(const SerialisationProblem *problem, Threads *threads)
{
    *threads = (Threads){0};
    topological_sort(problem, threads->order);
    for (unsigned i = 0; i < task_set_size(problem->atoms); i++) {
        unsigned atom = threads->order[i];
        TaskSet apart = coroutines_with(problem, atom);
        if (problem->non_linear & task_set_of(atom))
            apart |= problem->non_linear;
        if (threads->count == 0 || threads->thread[threads->count - 1] & apart)
            threads->count++;
        threads->thread[threads->count - 1] |= task_set_of(atom);
    }
}

Weight weigh_by_class(const Node *node, const AnnotatorOptions *options)
{
    bool earns_thread = node->builtin || !node->goal || options->grain == 0 ||
                        classification_of_goal(options->classes, node->goal) == CLASS_NON_LINEAR;
    return earns_thread ? weigh_by_work(node, options) : 0;
}

const Schedule *annotate_king_soper(TaskGraph *graph)
{
    SerialisationProblem problem = {graph->tasks, {0}, tasks_where(graph, schedule_is_heavy)};
    FOR_EACH_TASK (task, graph->tasks)
        problem.depends_on[task] = graph->follows[task];
    Threads threads;
    serialise(&problem, &threads);

    TaskSet heads = 0;
    for (unsigned i = 0; i < threads.count; i++)
        heads |= task_set_of(task_set_first(threads.thread[i]));

    Body body = {.graph = graph};
    for (unsigned i = 0; graph->tasks; i++) {
        TaskSet next = task_set_of(threads.order[i]);
        body_fork(&body, heads & ~next & tasks_sources(graph->waits_for, graph->tasks));
        body_place(&body, next);
    }
    return body_finish(&body);
}
