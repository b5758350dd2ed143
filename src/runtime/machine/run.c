/* The instruction loop: direct-threaded code, with a handler for each instruction and
 * superinstruction. The handlers are all made from the steps, by the macros below. */

/* GCC would merge the handlers' identical ends, and with them the branch predictor's history; and
 * it would pair stores that the next instruction loads singly. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#pragma GCC optimize("no-crossjumping", "no-gcse", "no-tree-vectorize", "no-tree-tail-merge")
#endif

#include "runtime/machine/steps_arithmetic.h"
#include "runtime/machine/steps_control.h"
#include "runtime/machine/steps_terms.h"
#include "runtime/machine/superinstructions.h"

/* An instrumented build would take minutes over the rest, which run the very same steps. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#undef SUPERINSTRUCTIONS
#define SUPERINSTRUCTIONS(X) X(TAKE_ELEMENT) X(subtract_k, call_2)
#endif

/* Fills a superinstruction up to the longest length. */
DEFINE_STEP(none)
{
    return STEP_NEXT;
}

/* A word for the handler, and one for each operand. An instruction with OPERAND_ARGUMENTS is as
 * long as its predicate requires, so its step finds the next one by itself. */
#define AS_LENGTH(name, operands) LENGTH_##name = 1 + (sizeof(operands) - 1),
enum {
    INSTRUCTIONS(AS_LENGTH) LENGTH_none = 0,
    OP_none = OPCODE_COUNT
};

/* Any instruction may follow a join. So each handler has a second entry, which does the join first
 * and saves a dispatch. */
typedef struct Handler {
    const void *alone;
    const void *after_join;
} Handler;

typedef struct Superinstruction {
    Handler handler;
    uint8_t opcodes[LONGEST_SUPERINSTRUCTION];
} Superinstruction;

typedef struct Handlers {
    const Handler *plain;
    const Superinstruction *fused; /* ends with a NULL handler */
} Handlers;

/* clang-format off */

#define DISPATCH() do { goto *r.pc->handler; } while (0)

#define STEP(name) \
    switch (step_##name(&r)) { \
    case STEP_NEXT: r.pc += LENGTH_##name; break; \
    case STEP_JUMP: DISPATCH(); \
    case STEP_ENTER: goto poll; \
    case STEP_FAIL: goto backtrack; \
    case STEP_STOP: goto stop; \
    }

#define ADDRESSES(label) {&&do_##label, &&join_then_##label}
#define WAYS_IN(label) join_then_##label: STEP(join) do_##label:

#define PLAIN_ENTRY(name, operands) ADDRESSES(name),
#define PLAIN_HANDLER(name, operands) WAYS_IN(name) STEP(name) DISPATCH();

#define PADDED(macro, ...) macro(__VA_ARGS__, none, none, none, none, none, none, none)
#define LABELLED(macro, a, b, c, d, e, f, g, h) macro(a##_##b##_##c##_##d##_##e##_##f##_##g##_##h)
#define ENTRY_OF(a, b, c, d, e, f, g, h, ...) \
    {LABELLED(ADDRESSES, a, b, c, d, e, f, g, h), \
     {OP_##a, OP_##b, OP_##c, OP_##d, OP_##e, OP_##f, OP_##g, OP_##h}},
#define HANDLER_OF(a, b, c, d, e, f, g, h, ...) \
    LABELLED(WAYS_IN, a, b, c, d, e, f, g, h) \
    STEP(a) STEP(b) STEP(c) STEP(d) STEP(e) STEP(f) STEP(g) STEP(h) DISPATCH();
#define FUSED_ENTRY(...) PADDED(ENTRY_OF, __VA_ARGS__)
#define FUSED_HANDLER(...) PADDED(HANDLER_OF, __VA_ARGS__)

/* Runs the machine. With none, it only tells where its handlers are. */
static const Handlers *run(Machine *machine)
{
    static const Handler plain[] = {INSTRUCTIONS(PLAIN_ENTRY)};
    static const Superinstruction fused[] = {SUPERINSTRUCTIONS(FUSED_ENTRY) {.opcodes = {0}}};
    static const Handlers handlers = {plain, fused};
    if (!machine)
        return &handlers;

    Registers r = {.machine = machine};
    StepResult step = STEP_JUMP;
    goto resume;

    INSTRUCTIONS(PLAIN_HANDLER)
    SUPERINSTRUCTIONS(FUSED_HANDLER)

backtrack:
    if (LIKELY(backtrack_quickly(&r)))
        DISPATCH();
    save_registers(&r);
    step = backtrack_slowly(machine);
    goto resume;

poll:
    save_registers(&r);
    step = machine_poll(machine);

resume:
    load_registers(&r);
    r.next_argument = NULL;
    if (step == STEP_FAIL)
        goto backtrack;
    if (step != STEP_STOP)
        DISPATCH();

stop:
    return NULL;
}

/* clang-format on */

RunOutcome machine_run(Machine *machine)
{
    run(machine);
    return machine->outcome;
}

/* 0 if the opcodes do not begin with it. */
static size_t matched_length(const Superinstruction *fused, const Opcode *opcodes, size_t count)
{
    size_t length = 0;
    for (; length < LONGEST_SUPERINSTRUCTION && fused->opcodes[length] != OP_none; length++) {
        if (length == count || fused->opcodes[length] != opcodes[length])
            return 0;
    }
    return length;
}

typedef struct HandlerMatch {
    const void *handler;
    size_t length;
} HandlerMatch;

static HandlerMatch longest_handler(const Opcode *opcodes, size_t count)
{
    const bool joins = opcodes[0] == OP_join && count > 1;
    opcodes += joins;
    count -= joins;
    const Handlers *handlers = run(NULL);
    Handler best = handlers->plain[opcodes[0]];
    size_t best_length = 1;
    for (const Superinstruction *fused = handlers->fused; count > 1 && fused->handler.alone;
         fused++) {
        const size_t length = matched_length(fused, opcodes, count);
        if (length > best_length) {
            best = fused->handler;
            best_length = length;
        }
    }
    return (HandlerMatch){joins ? best.after_join : best.alone, joins + best_length};
}

const void *handler_for(const Opcode *opcodes, size_t count)
{
    return longest_handler(opcodes, count).handler;
}

size_t handler_reach(const Opcode *opcodes, size_t count)
{
    return longest_handler(opcodes, count).length;
}

const Code *callback_code_init(CallbackCode *made, size_t live_count, Callback *callback,
                               void *data)
{
    made->site = (Site){.frame_size = live_count, .live_count = live_count};
    made->code[0].site = &made->site;
    made->code[1] = instruction(OP_callback);
    made->code[2].callback = callback;
    made->code[3].data = data;
    return &made->code[1];
}
