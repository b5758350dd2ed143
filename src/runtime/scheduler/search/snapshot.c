#include "runtime/scheduler/search/snapshot.h"

#include "runtime/compiler/slots.h"
#include "runtime/database/database.h"
#include "runtime/machine/calls.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/search/past.h"

typedef struct Snapshot {
    const Share *share;
    const TakerCode *code;
    Machine *to;
    Cell *search_frame;
    const Cell *start; /* of the owner's block */
    Cell *copy;        /* of that */
    uint64_t *done;    /* a bit for each cell of it: a slot that is copied, or a header relinked */
    Past *past;
} Snapshot;

static void snapshot_clear(Snapshot *snapshot)
{
    g_free(snapshot->done);
    g_clear_pointer(&snapshot->past, past_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Snapshot, snapshot_clear)

static void *mirror(const Snapshot *snapshot, const void *place)
{
    return (char *)snapshot->copy + bytes_between(snapshot->start, place);
}

static bool is_first_visit(const Snapshot *snapshot, const void *place)
{
    const size_t index = bytes_between(snapshot->start, place) / sizeof(Cell);
    const bool is_first = !set_has(snapshot->done, index);
    set_add(snapshot->done, index);
    return is_first;
}

static Snapshot begin_machine(const Share *share, Machine *to)
{
    const TakerCode *code = taker_code(share->split.exit->search);
    Cell *root = machine_begin(to, &code->root);
    root[code->copies_slot] = NIL;
    root[code->exit_slot] = tagged(share->split.exit, TAG_INTEGER);
    to->choice->heap_top = to->heap.boundary = to->heap.top;
    to->pc = failing_code();
    return (Snapshot){share, code, to,
                      .search_frame = stack_item(share->owner, share->split.search_frame)};
}

/* From the oldest caller of the frame that is inside the search, up to `end`. */
static bool copy_block(Snapshot *snapshot, Cell *frame, const void *end, size_t most_cells)
{
    snapshot->start = end;
    for (; frame > snapshot->search_frame; frame = parent_frame(frame))
        snapshot->start = (const Cell *)header_of(frame);
    const size_t cells = bytes_between(snapshot->start, end) / sizeof(Cell);
    if (cells > most_cells || !stack_reserve(snapshot->to, cells))
        return false;
    snapshot->copy = memcpy(snapshot->to->choice + 1, snapshot->start, cells * sizeof(Cell));
    snapshot->done = g_new0(uint64_t, set_words(cells));
    return true;
}

static void copy_search_variables(const Snapshot *snapshot, bool with_result)
{
    const SearchExit *exit = snapshot->share->split.exit;
    Cell *root = machine_root_frame(snapshot->to);
    for (size_t i = 0; i < snapshot->code->copies_slot; i++) {
        const ForkArgument *argument = &exit->arguments[i];
        if (argument->role == FORK_INPUT && (with_result || (int)i != exit->search->result))
            past_copy(snapshot->past, snapshot->search_frame[argument->slot], &root[i]);
    }
}

/* Where the copy's generator returns to, but for the gate. */
static const Code *item_code(const Snapshot *snapshot)
{
    const Split *split = &snapshot->share->split;
    const bool is_at_search = split->item_frame == split->search_frame;
    return is_at_search ? snapshot->code->generated : split->item_code;
}

static void relink(const Snapshot *snapshot, Cell *frame)
{
    Cell *copy = mirror(snapshot, frame);
    FrameHeader *header = header_of(copy);
    const bool is_at_gate = header->continuation == snapshot->share->gate->for_owner.start;
    if (parent_frame(frame) == snapshot->search_frame) {
        header->parent = bytes_between(machine_root_frame(snapshot->to), copy);
        header->continuation = snapshot->code->generated;
    }
    if (is_at_gate)
        header->continuation = gate_for(item_code(snapshot))->for_taker.start;
}

/* A frame may wait at several sites, each with its own live slots; its callers are the same. */
static void copy_frames(const Snapshot *snapshot, Cell *frame, const Code *resume)
{
    for (; frame > snapshot->search_frame; frame = parent_frame(frame)) {
        const Site *site = site_of(resume);
        for (size_t slot = 0; slot < site->frame_size; slot++) {
            if (site_is_live(site, slot) && is_first_visit(snapshot, &frame[slot]))
                past_copy(snapshot->past, frame[slot], mirror(snapshot, &frame[slot]));
        }
        if (!is_first_visit(snapshot, header_of(frame)))
            return;
        relink(snapshot, frame);
        resume = header_of(frame)->continuation;
    }
}

static bool copy_choice(const Snapshot *snapshot, Choice *choice)
{
    const Site *site = site_of(choice->alternative);
    Cell *frame = choice_frame(choice);
    if (site->role == SITE_CLEANUP)
        return false;
    if (site->role == SITE_CURSOR &&
        !state_begin_reading(snapshot->to, state_of_table(saved_cursor(frame, site).table)))
        return false;
    past_advance(snapshot->past, choice);
    copy_frames(snapshot, frame, choice->alternative);
    if (past_has_failed(snapshot->past))
        return false;
    past_settle(snapshot->past);
    push_choice(snapshot->to, mirror(snapshot, choice), mirror(snapshot, frame),
                choice->alternative, snapshot->to->heap.top);
    return true;
}

/* A cut in the generator may go back to the floor, so the copy has one too if it is in the block.
 */
static void copy_floor(const Snapshot *snapshot)
{
    const Cell *floor = stack_item(snapshot->share->owner, snapshot->share->split.floor);
    Machine *to = snapshot->to;
    if (floor > snapshot->start)
        push_choice(to, mirror(snapshot, floor), machine_root_frame(to), failing_code(),
                    to->heap.top);
}

/* Newest first. */
static GPtrArray *generator_choices(const Share *share)
{
    GPtrArray *choices = g_ptr_array_new();
    const Choice *floor = stack_item(share->owner, share->split.floor);
    Choice *choice = stack_item(share->owner, share->split.top);
    for (; choice > floor; choice = previous_choice(choice))
        g_ptr_array_add(choices, choice);
    return choices;
}

/* A goal that was published after the oldest choice point may be binding what is to be copied. */
bool snapshot_generator(const Share *share, Machine *taker, size_t most_steps)
{
    g_auto(Snapshot) snapshot = begin_machine(share, taker);
    g_autoptr(GPtrArray) choices = generator_choices(share);
    const Choice *newest = choices->pdata[0];
    Choice *oldest = choices->pdata[choices->len - 1];
    if (!tasks_are_older(share->owner, oldest) ||
        !copy_block(&snapshot, choice_frame(oldest), newest + 1, 8 * most_steps))
        return false;
    snapshot.past = past_new(share->owner, taker, oldest, most_steps);
    if (past_has_failed(snapshot.past))
        return false;
    copy_floor(&snapshot);
    copy_search_variables(&snapshot, false);
    for (guint i = choices->len; i-- > 0;) {
        if (!copy_choice(&snapshot, choices->pdata[i]))
            return false;
    }
    return true;
}

GArray *snapshot_item(const Share *share, Machine *stand_in)
{
    g_auto(Snapshot) snapshot = begin_machine(share, stand_in);
    Choice *choice = stack_item(share->owner, share->replay.choice);
    Cell *frame = choice_frame(choice);
    const bool is_at_search = frame == snapshot.search_frame;
    if (!copy_block(&snapshot, frame, frame + share->gate->after.frame_size, SIZE_MAX))
        return NULL;
    snapshot.past = past_new(share->owner, stand_in, choice, COPY_EVERYTHING);
    copy_search_variables(&snapshot, is_at_search);
    copy_frames(&snapshot, frame, choice->alternative);
    past_settle(snapshot.past);
    if (!is_at_search)
        stand_in->frame = mirror(&snapshot, frame);
    stand_in->pc = gate_for(item_code(&snapshot))->resume;
    return g_array_copy((GArray *)past_variables(snapshot.past));
}
