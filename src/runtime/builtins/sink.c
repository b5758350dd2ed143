/* The signal handler may run on any thread, at any moment. It and the thread that writes agree so:
 *
 *   - Appending takes no lock. The bytes are copied first, and `length` is released after them.
 *   - Flushing, and changing the list of sinks, happen while holding `busy`.
 *   - The handler notes its signal in `pending`, and then tries for `busy`; a holder lets go, and
 *     then looks at `pending`. Both are sequentially consistent, so one of them sees the other, and
 *     that one ends the process.
 *
 * If the output is blocked, an alarm or a second Ctrl-C ends the process without it. */
#include "runtime/builtins/sink.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum {
    SINK_BYTES = 1 << 16,
    GRACE_SECONDS = 1, /* how long an interrupted process may wait for a reader */
};

struct Sink {
    Sink *next;
    int descriptor;
    atomic_size_t length;
    char bytes[SINK_BYTES];
};

static Sink *sinks;
static atomic_bool busy;
static atomic_int pending;

static int drain(Sink *sink)
{
    const size_t length = atomic_load_explicit(&sink->length, memory_order_acquire);
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(sink->descriptor, sink->bytes + done, length - done);
        if (written >= 0)
            done += written;
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

static bool try_to_hold(void)
{
    return !atomic_exchange_explicit(&busy, true, memory_order_seq_cst);
}

static void end_if_signalled(void)
{
    const int number = atomic_load_explicit(&pending, memory_order_seq_cst);
    if (number == 0 || !try_to_hold())
        return;
    for (Sink *sink = sinks; sink; sink = sink->next)
        drain(sink);
    raise(number);
}

static void hold(void)
{
    while (!try_to_hold())
        pause(); /* the handler is ending the process */
}

static void let_go(void)
{
    atomic_store_explicit(&busy, false, memory_order_seq_cst);
    end_if_signalled();
}

static void on_grace_spent(int number G_GNUC_UNUSED)
{
    raise(atomic_load_explicit(&pending, memory_order_seq_cst));
}

static void on_signal(int number)
{
    atomic_store_explicit(&pending, number, memory_order_seq_cst);
    signal(SIGALRM, on_grace_spent);
    alarm(GRACE_SECONDS);
    end_if_signalled();
}

void sinks_start(void)
{
    const struct sigaction action = {.sa_handler = on_signal,
                                     .sa_flags = SA_RESETHAND | SA_NODEFER};
    const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (signal(endings[i], SIG_IGN) != SIG_IGN) /* as under nohup */
            sigaction(endings[i], &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

Sink *sink_new(int descriptor)
{
    Sink *sink = g_new(Sink, 1);
    sink->descriptor = descriptor;
    atomic_init(&sink->length, 0);
    hold();
    sink->next = sinks;
    sinks = sink;
    let_go();
    return sink;
}

void sink_free(Sink *sink)
{
    hold();
    Sink **link = &sinks;
    while (*link != sink)
        link = &(*link)->next;
    *link = sink->next;
    let_go();
    g_free(sink);
}

int sink_flush(Sink *sink)
{
    hold();
    const int error = drain(sink);
    atomic_store_explicit(&sink->length, 0, memory_order_relaxed);
    let_go();
    return error;
}

int sink_write(Sink *sink, const char *bytes, size_t length)
{
    size_t used = atomic_load_explicit(&sink->length, memory_order_relaxed);
    for (;;) {
        const size_t part = MIN(length, SINK_BYTES - used);
        memcpy(sink->bytes + used, bytes, part);
        atomic_store_explicit(&sink->length, used + part, memory_order_release);
        if (part == length)
            return 0;
        const int error = sink_flush(sink);
        if (error != 0)
            return error;
        bytes += part;
        length -= part;
        used = 0;
    }
}
