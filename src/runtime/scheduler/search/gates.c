#include "runtime/scheduler/search/gates.h"

#include "runtime/compiler/compiler.h"
#include "runtime/compiler/slots.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/search/taker.h"

static Code *emit_with_slot(Code *word, Opcode opcode, intptr_t slot)
{
    word[0] = instruction(opcode);
    word[1].slot = slot;
    return &word[2];
}

static void emit_callback(Code *word, Callback *step, void *data)
{
    word[0] = instruction(OP_callback);
    word[1].callback = step;
    word[2].data = data;
}

/* `received` is a slot, if the site receives. */
static void make_entrance(Entrance *entrance, const Site *site, intptr_t received, Callback *step,
                          void *data)
{
    Code *word = entrance->words;
    (word++)->site = site;
    entrance->start = word;
    if (site->receives)
        word = emit_with_slot(word, OP_receive, received);
    emit_callback(word, step, data);
}

static uint64_t *no_live_slots(size_t frame_size)
{
    return ARENA_ARRAY(code_arena(), uint64_t, set_words(frame_size));
}

static Site site_after_receiving(const Site *site, intptr_t received)
{
    uint64_t *live = no_live_slots(site->frame_size);
    for (size_t slot = 0; slot < site->frame_size; slot++) {
        if (site_is_live(site, slot) || (site->receives && (intptr_t)slot == received))
            set_add(live, slot);
    }
    Site after = *site;
    after.live = live;
    after.receives = false;
    return after;
}

static Gate *new_gate(const Code *original)
{
    Gate *gate = ARENA_NEW(code_arena(), Gate);
    gate->before = *site_of(original);
    gate->before.role = SITE_GATE;
    gate->before.search = NULL;
    const intptr_t received = gate->before.receives ? original[1].slot : 0;
    gate->original = original;
    gate->resume = gate->before.receives ? &original[2] : original;
    gate->after = site_after_receiving(&gate->before, received);
    gate->nothing_live = (Site){.role = SITE_ITEM, .frame_size = gate->before.frame_size};

    make_entrance(&gate->for_owner, &gate->before, received, replay_arrive, gate);
    make_entrance(&gate->for_taker, &gate->before, received, taker_arrive, gate);
    make_entrance(&gate->replay, &gate->after, 0, replay_continue, gate);
    make_entrance(&gate->item_end, &gate->nothing_live, 0, taker_end_item, gate);
    return gate;
}

/* A thread remembers the last, so that it seldom waits for the compiler's lock. */
const Gate *gate_for(const Code *return_address)
{
    static GHashTable *gates;
    static _Thread_local const Gate *latest;
    if (latest && latest->original == return_address)
        return latest;
    predicates_lock();
    if (!gates)
        gates = g_hash_table_new(NULL, NULL);
    latest = g_hash_table_lookup(gates, return_address);
    if (!latest) {
        latest = new_gate(return_address);
        g_hash_table_insert(gates, (void *)return_address, (void *)latest);
    }
    predicates_unlock();
    return latest;
}

static void make_taker_sites(TakerCode *code, const SearchFork *search)
{
    const size_t count = search->work->goal->functor->arity;
    const size_t frame_size = count + 2;
    uint64_t *always = no_live_slots(frame_size);
    uint64_t *generating = no_live_slots(frame_size);
    uint64_t *answering = no_live_slots(frame_size);
    code->copies_slot = count;
    code->exit_slot = count + 1;
    set_add(always, code->copies_slot);
    for (size_t i = 0; i < count; i++) {
        if (search->work->arguments[i].role == FORK_INPUT && (int)i != search->result)
            set_add(generating, i);
        if (search->work->arguments[i].is_answered)
            set_add(answering, i);
    }
    code->root = (Site){.frame_size = frame_size, .live = always};
    code->answering = (Site){.frame_size = frame_size, .live = answering};
    code->generating = (Site){
        .frame_size = frame_size,
        .live = generating,
        .receives = search->result != NO_RESULT,
        .search = &code->exit,
    };
}

/*     receive R;  new_variable for each output;  call B;  answer
 * Returns the last of those. */
static const Code *emit_work_call(TakerCode *code, const SearchFork *search)
{
    const size_t count = code->copies_slot;
    Code *word = ARENA_ARRAY(code_arena(), Code, 2 * ENTRANCE_WORDS + 3 * count);
    (word++)->site = &code->generating;
    code->generated = word;
    if (code->generating.receives)
        word = emit_with_slot(word, OP_receive, search->result);
    for (size_t i = 0; i < count; i++) {
        if (search->work->arguments[i].role != FORK_INPUT)
            word = emit_with_slot(word, OP_new_variable, (intptr_t)i);
    }
    *word++ = instruction((Opcode)(OP_call_0 + MIN(count, LARGEST_SHORT_CALL + 1)));
    (word++)->predicate = search->work->goal;
    (word++)->count = code->root.frame_size;
    for (size_t i = 0; i < count; i++)
        (word++)->slot = (intptr_t)i;
    (word++)->site = &code->answering;
    emit_callback(word, taker_answer, code);
    return word;
}

static TakerCode *new_taker_code(SearchFork *search)
{
    const size_t count = search->work->goal->functor->arity;
    TakerCode *code = ARENA_NEW(code_arena(), TakerCode);
    ForkArgument *arguments = ARENA_ARRAY(code_arena(), ForkArgument, count);
    uint32_t answered = 0;
    for (size_t i = 0; i < count; i++) {
        arguments[i] = search->work->arguments[i];
        arguments[i].slot = (intptr_t)i;
        answered += arguments[i].is_answered;
    }
    code->answer = functor_intern(ATOM("$answer"), answered);
    make_taker_sites(code, search);
    code->exit = (SearchExit){search, arguments, emit_work_call(code, search)};
    return code;
}

const TakerCode *taker_code(SearchFork *search)
{
    if (!atomic_load_explicit(&search->taker_code, memory_order_acquire)) {
        predicates_lock();
        if (!atomic_load_explicit(&search->taker_code, memory_order_relaxed))
            atomic_store_explicit(&search->taker_code, new_taker_code(search),
                                  memory_order_release);
        predicates_unlock();
    }
    return atomic_load_explicit(&search->taker_code, memory_order_relaxed);
}

/* The frame itself or the caller of it that is just above `limit`; NULL if it is not above. */
static Cell *last_frame_above(Cell *frame, const void *limit)
{
    Cell *last = NULL;
    for (; (void *)frame > limit; frame = parent_frame(frame))
        last = frame;
    return last;
}

static bool has_return(Cell *frame, const Cell *caller, const Code *address)
{
    return frame && parent_frame(frame) == caller && header_of(frame)->continuation == address;
}

bool returns_to(Cell *frame, const Cell *caller, const Code *address)
{
    return has_return(last_frame_above(frame, caller), caller, address);
}

/* A frame below a choice point is reached from that one too, so each walk stops at the next. */
void redirect_returns(Machine *machine, const Cell *caller, const Choice *floor, const Code *from,
                      const Code *to)
{
    Cell *frame = machine->frame;
    for (Choice *older = machine->choice;; older = previous_choice(older)) {
        Cell *last = last_frame_above(frame, older > floor ? (const void *)older : caller);
        if (has_return(last, caller, from))
            header_of(last)->continuation = to;
        if (older <= floor)
            return;
        frame = choice_frame(older);
    }
}

uint64_t skip_integers(Machine *machine, const Code *gate, uint64_t most)
{
    const SiteRole role = site_of(machine->choice->alternative)->role;
    Cell *range = choice_frame(machine->choice);
    if ((role != SITE_RANGE && role != SITE_ENDLESS_RANGE) ||
        !has_return(range, machine->frame, gate))
        return 0;
    const Cell last = deref(range[0]);
    const Cell limit = role == SITE_RANGE ? deref(range[1]) : small_cell(SMALL_MAX);
    if (!is_small(last) || !is_small(limit) || small_of(last) >= small_of(limit))
        return 0;
    const uint64_t skipped = MIN(most, (uint64_t)(small_of(limit) - small_of(last) - 1));
    range[0] = small_cell(small_of(last) + (int64_t)skipped);
    return skipped;
}
