#include "views/threads.h"

#include "views/printable.h"
#include "views/wording.h"

static bool is_non_linear(const Plan *plan, const SerialisedGoal *goal)
{
    const Predicate *callee = goal->callee ? program_find(plan->program, goal->callee) : NULL;
    return callee && classification_of(plan->classes, callee) == CLASS_NON_LINEAR;
}

static void find_threads(const Plan *plan, const GArray *goals, Threads *threads)
{
    SerialisationProblem problem = {0};
    for (unsigned i = 0; i < goals->len; i++) {
        const SerialisedGoal *goal = &g_array_index(goals, SerialisedGoal, i);
        problem.atoms |= task_set_of(i);
        problem.depends_on[i] = goal->depends_on;
        problem.non_linear |= is_non_linear(plan, goal) ? task_set_of(i) : 0;
    }
    serialise(&problem, threads);
}

const ClauseThreads *threads_of_clause(Arena *arena, const Plan *plan, const Clause *clause)
{
    const SerialisedClause *serialised =
        serialised_clause_at(plan->program->source, clause->sentence.span.start);
    if (!serialised)
        return NULL;
    unsigned count = serialised->goals->len;
    Threads threads;
    find_threads(plan, serialised->goals, &threads);

    ClauseThreads *result = ARENA_NEW(arena, ClauseThreads);
    *result = (ClauseThreads){ARENA_ARRAY(arena, ThreadGoal, count), count, threads.count,
                              serialised->kept, serialised->removed};
    for (unsigned place = 0; place < count; place++) {
        unsigned atom = threads.order[place];
        const SerialisedGoal *goal = &g_array_index(serialised->goals, SerialisedGoal, atom);
        ThreadGoal *process = &result->processes[place];
        process->text = word_keep(arena, printable(goal->text, -1));
        process->may_wait = goal->may_wait;
        while (!(threads.thread[process->thread] & task_set_of(atom)))
            process->thread++;
        for (unsigned other = 0; other < count; other++)
            if (other != place && goal->depends_on & task_set_of(threads.order[other]))
                process->depends_on |= task_set_of(other);
    }
    return result;
}

char *thread_text(const ClauseThreads *threads, unsigned thread)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < threads->process_count; i++)
        if (threads->processes[i].thread == thread)
            g_string_append_printf(text, "%s%s", text->len ? ", " : "", threads->processes[i].text);
    return g_string_free(text, false);
}
