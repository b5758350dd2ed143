#include "runtime/scheduler/reports.h"

#include "runtime/machine/predicate.h"

#include <inttypes.h>

enum {
    MOST_EVENTS = 1 << 20 /* for each worker; a viewer opens no more */
};

static _Atomic uint64_t collections;
static _Atomic int64_t collection_time;

static int64_t record_event(const Machine *machine, EventKind kind, int64_t start)
{
    const TraceEvent event = {kind, machine->task ? machine->task->fork : NULL, start, clock_now()};
    if (team.options.trace && machine->worker->events->len < MOST_EVENTS)
        g_array_append_val(machine->worker->events, event);
    return event.end - start;
}

int64_t report_run(Worker *worker, Machine *machine, int64_t start)
{
    const int64_t duration = record_event(machine, EVENT_RUN, start);
    worker->counters.busy_time += duration;
    worker->counters.local_backtracks += machine->backtracks;
    machine->backtracks = 0;
    return duration;
}

void tasks_count_fork(Machine *machine)
{
    machine->worker->counters.published++;
}

void tasks_count_redo(Machine *machine)
{
    machine->worker->counters.remote_backtracks++;
}

void tasks_count_collection(Machine *machine, int64_t start)
{
    const int64_t duration = record_event(machine, EVENT_COLLECTION, start);
    atomic_fetch_add_explicit(&collections, 1, memory_order_relaxed);
    atomic_fetch_add_explicit(&collection_time, duration, memory_order_relaxed);
}

static double seconds(int64_t nanoseconds)
{
    return (double)nanoseconds / 1e9;
}

uint64_t collection_count(void)
{
    return atomic_load_explicit(&collections, memory_order_relaxed);
}

double collection_seconds(void)
{
    return seconds(atomic_load_explicit(&collection_time, memory_order_relaxed));
}

static Counters total_counters(void)
{
    Counters total = {0};
    for (unsigned i = 0; i < team.started; i++) {
        const Counters *counters = &team.workers[i].counters;
        total.published += counters->published;
        total.taken += counters->taken;
        total.cancelled += counters->cancelled;
        total.rerun += counters->rerun;
        total.searches_shared += counters->searches_shared;
        total.items_taken += counters->items_taken;
        total.items_rerun += counters->items_rerun;
        total.local_backtracks += counters->local_backtracks;
        total.remote_backtracks += counters->remote_backtracks;
    }
    return total;
}

void print_statistics(FILE *stream)
{
    const Counters total = total_counters();
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text,
                           "goals published: %" PRIu64 "\n"
                           "goals taken: %" PRIu64 "\n"
                           "goals cancelled: %" PRIu64 "\n"
                           "goals run again: %" PRIu64 "\n"
                           "local backtracking: %" PRIu64 "\n"
                           "remote backtracking: %" PRIu64 "\n"
                           "collections: %" PRIu64 " (%.3f s)\n",
                           total.published, total.taken, total.cancelled, total.rerun,
                           total.local_backtracks, total.remote_backtracks, collection_count(),
                           collection_seconds());
    if (atomic_load(&team.has_searches))
        g_string_append_printf(text,
                               "searches shared: %" PRIu64 "\n"
                               "items taken: %" PRIu64 "\n"
                               "items run again: %" PRIu64 "\n",
                               total.searches_shared, total.items_taken, total.items_rerun);
    const int64_t elapsed = clock_now() - team.start_time;
    for (unsigned i = 0; i < team.options.workers; i++) {
        const int64_t busy = team.workers[i].counters.busy_time;
        g_string_append_printf(text, "worker %u: busy %.3f s, idle %.3f s\n", i + 1, seconds(busy),
                               seconds(elapsed - busy));
    }
    (void)fputs(text->str, stream);
}

/* By hand, because loading a JSON library would double the time that every run takes to start. */
static void append_json_string(GString *json, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(json, '"');
    for (const char *byte = valid; *byte; byte++) {
        if (*byte == '"' || *byte == '\\' || (unsigned char)*byte < ' ')
            g_string_append_printf(json, "\\u%04x", (unsigned)*byte);
        else
            g_string_append_c(json, *byte);
    }
    g_string_append_c(json, '"');
}

static char *event_name(const TraceEvent *event)
{
    const Fork *fork = event->fork;
    if (event->kind == EVENT_COLLECTION || !fork)
        return g_strdup(event->kind == EVENT_COLLECTION ? "collection" : "main goal");
    const Functor *origin = fork->goal->origin;
    if (!fork->source)
        return g_strdup("goal built at run time");
    return g_strdup_printf("%s/%u (%s:%u)", origin->name->text, origin->arity, fork->source->name,
                           source_position(fork->source, fork->span.start).line);
}

static void append_event(GString *json, const Worker *worker, const TraceEvent *event)
{
    g_autofree char *name = event_name(event);
    const int64_t start = event->start - team.start_time;
    const int64_t duration = event->end - event->start;
    g_string_append(json, ",\n{\"name\":");
    append_json_string(json, name);
    g_string_append_printf(json,
                           ",\"ph\":\"X\",\"pid\":1,\"tid\":%u,\"ts\":%" PRId64 ".%03" PRId64
                           ",\"dur\":%" PRId64 ".%03" PRId64 "}",
                           worker->number + 1, start / 1000, start % 1000, duration / 1000,
                           duration % 1000);
}

void write_trace(FILE *stream)
{
    g_autoptr(GString) json = g_string_new(
        "{\"traceEvents\":[\n"
        "{\"name\":\"process_name\",\"ph\":\"M\",\"pid\":1,\"args\":{\"name\":\"andrun\"}}");
    for (const Worker *worker = team.workers; worker < team.workers + team.started; worker++) {
        g_string_append_printf(json,
                               ",\n{\"name\":\"thread_name\",\"ph\":\"M\",\"pid\":1,\"tid\":%u,"
                               "\"args\":{\"name\":\"worker %u\"}}",
                               worker->number + 1, worker->number + 1);
        for (guint i = 0; i < worker->events->len; i++)
            append_event(json, worker, &g_array_index(worker->events, TraceEvent, i));
    }
    g_string_append(json, "\n]}\n");
    (void)fputs(json->str, stream);
}
