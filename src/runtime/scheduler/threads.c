#include "runtime/scheduler/threads.h"

#include <glib.h>
#include <sched.h>

unsigned threads_cpu_count(void)
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return g_get_num_processors();
    return (unsigned)CPU_COUNT(&allowed);
}

/* Linux may queue a new thread behind its creator for milliseconds, while another CPU is idle. */
static void move_away(pthread_t thread)
{
    cpu_set_t allowed;
    const int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        pthread_setaffinity_np(thread, sizeof allowed, &allowed);
}

bool threads_start(pthread_t *thread, void *(*function)(void *), void *data)
{
    if (pthread_create(thread, NULL, function, data) != 0)
        return false;
    move_away(*thread);
    return true;
}
