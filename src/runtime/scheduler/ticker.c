#include "runtime/scheduler/ticker.h"

#include "runtime/scheduler/threads.h"
#include "runtime/scheduler/workers.h"

enum {
    TICK_MICROSECONDS = 1000
};

static struct {
    pthread_mutex_t lock;
    pthread_cond_t wanted;
    bool is_started;
    atomic_bool is_requested;
} ticker = {.lock = PTHREAD_MUTEX_INITIALIZER, .wanted = PTHREAD_COND_INITIALIZER};

static void wait_for_request(void)
{
    pthread_mutex_lock(&ticker.lock);
    while (!atomic_load(&ticker.is_requested))
        pthread_cond_wait(&ticker.wanted, &ticker.lock);
    pthread_mutex_unlock(&ticker.lock);
}

static void *tick_for_ever(void *data G_GNUC_UNUSED)
{
    for (;;) {
        wait_for_request();
        g_usleep(TICK_MICROSECONDS);
        atomic_store(&ticker.is_requested, false);
        workers_signal_running(SIGNAL_REPORT);
    }
    return NULL;
}

static bool start_thread(void)
{
    pthread_t thread;
    return threads_start(&thread, tick_for_ever, NULL) && pthread_detach(thread) == 0;
}

/* If the system refuses the thread, the next request tries again. */
void ticker_request(void)
{
    if (atomic_load(&ticker.is_requested))
        return;
    pthread_mutex_lock(&ticker.lock);
    ticker.is_started = ticker.is_started || start_thread();
    atomic_store(&ticker.is_requested, ticker.is_started);
    pthread_mutex_unlock(&ticker.lock);
    pthread_cond_signal(&ticker.wanted);
}
