/* Who may read and write the state that survives backtracking.
 *
 * Any machine may read it, but only the main machine writes. A write first recalls every task that
 * has read the same part, so no task has seen a state that it would not see in its turn. */
#pragma once

#include "runtime/database/dynamic_table.h"
#include "runtime/machine/machine.h"

/* A bit for each part. Dynamic predicates share bits if there are many, which costs only recalls.
 */
typedef uint64_t StateSet;

#define STATE_SETTINGS ((StateSet)1) /* flags, operators, and which predicates exist */
#define STATE_GLOBALS ((StateSet)2)  /* the values of nb_setval/2 and flag/3 */
#define STATE_ALL (~(StateSet)0)

/* All the tasks that stem from one fork or one search of the main machine. */
typedef struct TaskFamily {
    _Atomic StateSet reads;
    /* What they may not read. A taker that is behind its owner runs the generator's past again, and
     * would see a change that came after it. */
    _Atomic StateSet spoiled;
} TaskFamily;

StateSet state_of_table(const DynamicTable *table);

/* These two return false if the machine's task is abandoned. */
bool state_begin_reading(Machine *machine, StateSet parts);
bool state_begin_writing(Machine *machine, StateSet parts);
void state_end_writing(void);
