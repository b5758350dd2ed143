/* The heap collector: mark, then slide, so that cells keep their order.
 *
 * Each machine collects its own heap while the others run. The chunks that it had at its newest
 * unjoined hand-over are pinned, because the taker reads them in place; they are neither moved nor
 * walked, and the trail says where they point into the rest. The old generation is skipped in the
 * same way. */
#pragma once

#include "runtime/machine/machine.h"

/* Call when the heap has grown, or chunks have been unpinned. */
void request_collection_if_due(Machine *machine);

/* At a Site. Returns false, with a resource error raised, if what is live passes the stack limit.
 */
bool collect_garbage(Machine *machine, bool in_full);

/* In nanoseconds: the last collection's time, shared among the chunks allowed before the next. */
int64_t collection_time_per_chunk(void);
