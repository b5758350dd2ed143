/* What the workers count and time, for --stats and --trace. */
#pragma once

#include "runtime/scheduler/workers.h"

typedef enum EventKind {
    EVENT_RUN,
    EVENT_COLLECTION,
} EventKind;

typedef struct TraceEvent {
    EventKind kind;
    const Fork *fork; /* NULL for the main goal */
    int64_t start;
    int64_t end;
} TraceEvent;

/* The machine has just stopped. Returns how long it ran. */
int64_t report_run(Worker *worker, Machine *machine, int64_t start);

/* Of all workers so far. */
uint64_t collection_count(void);
double collection_seconds(void);

/* Once the workers have stopped. */
void print_statistics(FILE *stream);
void write_trace(FILE *stream);
