#include "lint/batch.h"

#include <pthread.h>
#include <unistd.h>

enum {
    STACK_SIZE = 16 << 20,   /* walks of deep terms recurse, and some systems give threads little */
    PROGRESS_DELAY = 300000, /* microseconds before the count first shows */
    PROGRESS_INTERVAL = 100000,
};

typedef struct Batch {
    GPtrArray *reports;
    FileCheck *check;
    const void *context;
    bool on_terminal;

    pthread_mutex_t lock; /* guards the rest */
    unsigned taken;
    unsigned done;
    gint64 next_showing;
    bool shown;
} Batch;

static void show_progress(Batch *batch)
{
    gint64 now = g_get_monotonic_time();
    if (!batch->on_terminal || batch->reports->len < 2 || now < batch->next_showing)
        return;
    fprintf(stderr, "\rchecked %u of %u files", batch->done, batch->reports->len);
    batch->next_showing = now + PROGRESS_INTERVAL;
    batch->shown = true;
}

/* NULL when none is left. */
static FileReport *take_next(Batch *batch, bool finished_one)
{
    pthread_mutex_lock(&batch->lock);
    batch->done += finished_one;
    show_progress(batch);
    FileReport *report =
        batch->taken < batch->reports->len ? batch->reports->pdata[batch->taken++] : NULL;
    pthread_mutex_unlock(&batch->lock);
    return report;
}

static void *work(void *data)
{
    Batch *batch = data;
    for (FileReport *report = take_next(batch, false); report; report = take_next(batch, true))
        if (!report->failed)
            batch->check(report, batch->context);
    return NULL;
}

void batch_run(GPtrArray *reports, unsigned threads, FileCheck *check, const void *context)
{
    Batch batch = {
        .reports = reports,
        .check = check,
        .context = context,
        .on_terminal = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .next_showing = g_get_monotonic_time() + PROGRESS_DELAY,
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    unsigned wanted = MIN(threads, reports->len), started = 0;
    g_autofree pthread_t *others = g_new(pthread_t, wanted);
    /* This thread works too, so the files are checked even if no other can be started. */
    while (started + 1 < wanted && pthread_create(&others[started], &attributes, work, &batch) == 0)
        started++;
    work(&batch);
    for (unsigned i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    pthread_attr_destroy(&attributes);
    if (batch.shown)
        fputs("\r\033[K", stderr);
}
