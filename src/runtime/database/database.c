#include "runtime/database/database.h"

#include "runtime/machine/calls.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/state.h"

enum {
    CURSOR_CELLS = sizeof(Cursor) / sizeof(Cell)
};

/* What is done with each clause that the cursor gives, as (Head :- Body) on the heap. */
typedef StepResult ClauseAction(Machine *machine, const Cursor *cursor, DynamicClause *clause,
                                Cell copy);

/* The alternative of a search, for one kind of search and one arity. */
typedef struct DynamicSearch {
    CallbackCode retry;
    ClauseAction *action;
} DynamicSearch;

static DynamicSearch clause_search;
static DynamicSearch retract_search;

static StepResult continue_search(Machine *machine, const DynamicSearch *search, Cursor cursor)
{
    DynamicClause *clause = cursor_take(&cursor);
    if (!clause)
        return STEP_FAIL;
    if (cursor_has_more(&cursor)) {
        const Site *site = &search->retry.site;
        if (!stack_reserve(machine, site->frame_size))
            return STEP_FAIL;
        memcpy(machine->frame + site->live_count, &cursor, sizeof cursor);
        push_choice(machine, (Choice *)stack_top(machine, machine->frame, site->frame_size),
                    machine->frame, &search->retry.code[1], machine->heap.top);
    }
    const Cell copy = make_from_record(machine, dynamic_clause_record(clause));
    return search->action(machine, &cursor, clause, copy);
}

Cursor saved_cursor(const Cell *frame, const Site *site)
{
    Cursor cursor;
    memcpy(&cursor, frame + site->live_count, sizeof cursor);
    return cursor;
}

static StepResult retry_search(Machine *machine, void *data)
{
    const DynamicSearch *search = data;
    return continue_search(machine, search, saved_cursor(machine->frame, &search->retry.site));
}

static void search_init(DynamicSearch *search, size_t arity, ClauseAction *action)
{
    callback_code_init(&search->retry, arity, retry_search, search);
    search->retry.site.role = SITE_CURSOR;
    search->retry.site.frame_size += CURSOR_CELLS;
    search->action = action;
}

static StepResult run_clause(Machine *machine, const Cursor *cursor,
                             DynamicClause *clause G_GNUC_UNUSED, Cell copy)
{
    const Cell head = argument(copy, 0);
    for (size_t i = 0; is_compound(head) && i < functor_of(head)->arity; i++) {
        if (!unify(machine, arguments_of(head)[i], machine->frame[i]))
            return STEP_FAIL;
    }
    const Cell body = argument(copy, 1);
    if (body == atom_cell(ATOM("true")))
        return stack_return(machine);
    return call_term(machine, body, cursor_has_more(cursor));
}

static bool matches_frame(Machine *machine, Cell copy)
{
    return unify(machine, argument(copy, 0), machine->frame[0]) &&
           unify(machine, argument(copy, 1), machine->frame[1]);
}

static StepResult return_clause(Machine *machine, const Cursor *cursor G_GNUC_UNUSED,
                                DynamicClause *clause G_GNUC_UNUSED, Cell copy)
{
    return matches_frame(machine, copy) ? stack_return(machine) : STEP_FAIL;
}

static StepResult remove_clause(Machine *machine, const Cursor *cursor, DynamicClause *clause,
                                Cell copy)
{
    if (!matches_frame(machine, copy) ||
        !state_begin_writing(machine, state_of_table(cursor->table)))
        return STEP_FAIL;
    dynamic_table_remove(cursor->table, clause);
    purge_if_due(machine, cursor->table);
    state_end_writing();
    return stack_return(machine);
}

StepResult call_dynamic(Machine *machine, void *data)
{
    const RuntimePredicate *predicate = data;
    if (!state_begin_reading(machine, state_of_table(predicate->table)))
        return STEP_FAIL;
    const Cell key = predicate->functor->arity ? dynamic_key(machine->frame[0]) : NO_CELL;
    return continue_search(machine, predicate->search, cursor_open(predicate->table, key));
}

static StepResult start_search(Machine *machine, const DynamicSearch *search)
{
    const Cell head = deref(machine->frame[0]);
    if (!is_callable(head) || !state_begin_reading(machine, STATE_SETTINGS))
        return STEP_FAIL;
    DynamicTable *table = called_predicate(callable_functor(head), OWNER_PROGRAM)->table;
    if (!table || !state_begin_reading(machine, state_of_table(table)))
        return STEP_FAIL;
    const Cell key = is_compound(head) ? dynamic_key(argument(head, 0)) : NO_CELL;
    return continue_search(machine, search, cursor_open(table, key));
}

StepResult search_clauses(Machine *machine, void *data G_GNUC_UNUSED)
{
    return start_search(machine, &clause_search);
}

StepResult retract_clauses(Machine *machine, void *data G_GNUC_UNUSED)
{
    return start_search(machine, &retract_search);
}

DynamicTable *make_dynamic(RuntimePredicate *predicate)
{
    if (!predicate->search) {
        predicate->search = g_new0(DynamicSearch, 1);
        search_init(predicate->search, predicate->functor->arity, run_clause);
    }
    predicate->table = dynamic_table_new();
    predicate_reset(predicate);
    return predicate->table;
}

static void find_cursors(const Machine *machine, const DynamicTable *table, OpenCursors *open)
{
    for (Choice *choice = machine->choice; choice->previous; choice = previous_choice(choice)) {
        open->search_cost++;
        const Site *site = site_of(choice->alternative);
        if (site->role != SITE_CURSOR)
            continue;
        const Cursor cursor = saved_cursor(choice_frame(choice), site);
        if (cursor.table == table) {
            open->oldest = MIN(open->oldest, cursor.generation);
            open->newest = MAX(open->newest, cursor.generation);
        }
    }
}

/* Tasks that had read the table were recalled before it changed, so they hold no cursor. */
void purge_if_due(Machine *machine, DynamicTable *table)
{
    if (!dynamic_table_wants_purge(table))
        return;
    OpenCursors open = {.oldest = UINT64_MAX};
    find_cursors(machine, table, &open);
    g_autoptr(GPtrArray) stand_ins = shares_stand_ins(machine);
    for (guint i = 0; i < stand_ins->len; i++)
        find_cursors(stand_ins->pdata[i], table, &open);
    dynamic_table_purge(table, open);
}

void database_initialise(void)
{
    search_init(&clause_search, 2, return_clause);
    search_init(&retract_search, 2, remove_clause);
}
