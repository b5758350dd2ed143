/* The owner of a shared search, at the start of an item: it runs the item, or replays it. */
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/held_output.h"
#include "runtime/scheduler/search/stand_in.h"

static StepResult run_item(Machine *machine, const Gate *gate)
{
    machine->pc = gate->resume;
    return STEP_JUMP;
}

/* A result that the generator has already returned stays in its slot, for the next answer. */
static bool is_set_by_answer(const Split *split, size_t variable)
{
    return split->item_frame == split->search_frame
               ? split->exit->arguments[variable].role != FORK_INPUT
               : is_made_by_search(split->exit, variable);
}

/* The answered variables are the arguments of the term. */
static StepResult leave_with_answer(Machine *machine, const Split *split, Cell answer)
{
    const SearchExit *exit = split->exit;
    Cell *frame = stack_item(machine, split->search_frame);
    const Cell *value = is_compound(answer) ? arguments_of(answer) : NULL;
    for (size_t i = 0; value && i < exit->search->work->goal->functor->arity; i++) {
        const ForkArgument *argument = &exit->arguments[i];
        if (!argument->is_answered)
            continue;
        if (is_set_by_answer(split, i))
            frame[argument->slot] = deref(*value++);
        else if (!unify(machine, frame[argument->slot], *value++))
            return STEP_FAIL;
    }
    machine->frame = frame;
    machine->pc = exit->resume;
    return STEP_JUMP;
}

static bool push_replay_choice(Machine *machine, Share *share)
{
    const size_t frame_size = share->gate->after.frame_size;
    if (!stack_reserve(machine, frame_size))
        return false;
    push_choice(machine, (Choice *)stack_top(machine, machine->frame, frame_size), machine->frame,
                share->gate->replay.start, machine->heap.top);
    share->replay.choice = stack_offset(machine, machine->choice);
    return true;
}

/* With no choice point left, backtracking would never tell the share that it is over. */
static void close_if_exhausted(const Machine *machine, Share *share)
{
    if (stack_offset(machine, machine->choice) <= share->split.floor)
        share_close(share);
}

static StepResult give_answer(Machine *machine, Share *share, const JournalEntry *entry)
{
    if (entry->kind == ENTRY_ANSWER && !push_replay_choice(machine, share))
        return STEP_FAIL;
    const Cell answer = journal_take_term(share->replay.journal, entry, machine);
    const Split split = share->split;
    share->replay.answers_given++;
    share->replay.outputs_shown = 0;
    close_if_exhausted(machine, share);
    return leave_with_answer(machine, &split, answer);
}

/* Only the main machine has stand-ins. */
static StepResult hand_to_stand_in(Machine *machine, Share *share)
{
    if (push_replay_choice(machine, share))
        stand_in_take_over(share);
    return STEP_FAIL;
}

/* An owner that is itself a task would only come to the same effect. */
static StepResult run_item_again(Machine *machine, Share *share)
{
    Replay *replay = &share->replay;
    const Gate *gate = share->gate;
    if (replay->waiting_since)
        share->time_lost += clock_now() - replay->waiting_since;
    if (!require_own_turn(machine))
        return STEP_FAIL;
    machine->worker->counters.items_rerun++;
    machine->outputs_to_skip += replay->outputs_shown;
    if (replay->answers_given == 0) {
        close_if_exhausted(machine, share);
        return run_item(machine, gate);
    }
    return hand_to_stand_in(machine, share);
}

/* Returns STEP_NEXT if the item goes on with its next entry. */
static StepResult replay_entry(Machine *machine, Share *share, const JournalEntry *entry)
{
    Journal *journal = share->replay.journal;
    switch (entry->kind) {
    case ENTRY_OUTPUT:
        share->replay.outputs_shown++;
        return output_pass_on(machine, journal, entry) ? STEP_NEXT : STEP_FAIL;
    case ENTRY_BALL:
        raise_ball(machine, make_from_record(machine, journal_take(journal, entry)));
        return STEP_FAIL;
    case ENTRY_ABANDONED:
        journal_take(journal, entry);
        return run_item_again(machine, share);
    default:
        return give_answer(machine, share, entry);
    }
}

static StepResult begin_own_batch(Machine *machine, Share *share, uint64_t until)
{
    Replay *replay = &share->replay;
    const Gate *gate = share->gate;
    replay->own_first = replay->next_item - 1;
    replay->own_until = until;
    if (until && stack_offset(machine, machine->choice) > share->split.floor) {
        share_attend(share, false);
        replay->own_since = clock_now();
    } else {
        share_close(share);
    }
    return run_item(machine, gate);
}

static StepResult wait_for_taker(Machine *machine, const Share *share, Task *task)
{
    machine->pc = share->gate->replay.start;
    return task_wait_for(machine, task);
}

/* Returns STEP_NEXT once there is a journal to read. */
static StepResult consult_ledger(Machine *machine, Share *share)
{
    Replay *replay = &share->replay;
    if (replay->journal)
        ledger_free_journal(&share->ledger, replay->journal);
    share_free_ended_takers(share);
    const Prospect prospect = ledger_look(&share->ledger, replay->next_item - 1);
    replay->journal = prospect.journal;
    if (!prospect.journal && !prospect.task)
        return begin_own_batch(machine, share, prospect.own_until);
    if (prospect.journal) {
        share_attend(share, false);
        return STEP_NEXT;
    }
    if (!replay->waiting_since)
        replay->waiting_since = clock_now();
    share_attend(share, true);
    return wait_for_taker(machine, share, prospect.task);
}

static StepResult replay_item(Machine *machine, Share *share)
{
    Replay *replay = &share->replay;
    const uint64_t item = replay->next_item - 1;
    for (;;) {
        JournalEntry entry;
        const bool has_entry = replay->journal && journal_peek(replay->journal, &entry);
        if (replay->journal)
            replay->quiet_until = has_entry ? entry.item : replay->journal->done_until;
        if (item < replay->quiet_until)
            return STEP_FAIL;
        const StepResult step =
            has_entry ? replay_entry(machine, share, &entry) : consult_ledger(machine, share);
        if (step != STEP_NEXT)
            return step;
    }
}

static void end_own_batch(Share *share)
{
    const Replay *replay = &share->replay;
    const uint64_t items = replay->next_item - 1 - replay->own_first;
    const int64_t now = clock_now();
    const int64_t item_time = (now - replay->own_since) / (int64_t)items;
    const int64_t least = atomic_load(&share->ledger.owners_item_time);
    ledger_note_speed(&share->ledger, items, replay->own_since, now);
    if (!least || item_time < least)
        atomic_store(&share->ledger.owners_item_time, item_time);
}

static StepResult start_item(Machine *machine, Share *share)
{
    Replay *replay = &share->replay;
    if (replay->own_since)
        end_own_batch(share);
    replay->own_since = replay->waiting_since = 0;
    replay->answers_given = replay->outputs_shown = 0;
    /* So that a test covers the takers, however busy the processors are. */
    if (share->promised_item == replay->next_item - 1 && !replay->journal)
        return wait_for_taker(machine, share, share->takers->pdata[share->takers->len - 1]);
    return replay_item(machine, share);
}

/* A cleanup goal that is due runs at the next call, and may change what the item does. */
StepResult replay_arrive(Machine *machine, void *gate)
{
    Share *share = find_share(machine, gate);
    Replay *replay = &share->replay;
    const uint64_t item = replay->next_item++;
    share->split.top = stack_offset(machine, machine->choice);
    if (UNLIKELY(machine->due.length)) {
        share_close(share);
        return run_item(machine, gate);
    }
    if (item < replay->own_until) {
        close_if_exhausted(machine, share);
        return run_item(machine, gate);
    }
    if (item >= replay->quiet_until)
        return start_item(machine, share);
    const uint64_t also_quiet = replay->quiet_until - replay->next_item;
    replay->next_item += skip_integers(machine, share->gate->for_owner.start, also_quiet);
    return STEP_FAIL;
}

StepResult replay_continue(Machine *machine, void *gate)
{
    Share *share = find_share(machine, gate);
    share->replay.choice = 0;
    if (share->stand_in)
        return stand_in_adopt(share);
    return machine->due.length ? hand_to_stand_in(machine, share) : replay_item(machine, share);
}
