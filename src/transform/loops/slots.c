#include "transform/loops/slots.h"

#include "transform/loops/start.h"
#include "transform/loops/versions.h"
#include "transform/mode_test.h"

#include <string.h>

/* The sizes of blocks and windows, in iterations. On SWI-Prolog a worker is found about once a
 * millisecond and only a few forks may be open, so its blocks are long and its windows short. */
enum {
    FIRST_BLOCK = 64, /* each is four times the last, up to one of the sizes below */
    BLOCK = 16384,
    SHORT_BLOCK = 256,
    WINDOW_SIZE = 64,
    SWI_BLOCK = 65536,
    SWI_SHORT_BLOCK = 1024,
    SWI_WINDOW_SIZE = 6,
};

/* Every name that a template may use. The examples are for
 *
 *     total([X|Xs], K, S0, S) :- steps(X, K, N), S1 is S0 + N, total(Xs, K, S1, S). */
static const char SLOT_NAMES[] =
    /* All the parameters, in this iteration and in the next; and the same as a caller has them,
     * with a closure in place of its variables. */
    "Now Next Arguments NextArguments "
    /* The drivers are the lists and counters, from which the iterations follow. Cells is [X|Xs],
     * Ends are their values after a block, and BlockDrivers what a block's work is given. */
    "Drivers NextDrivers Cells Ends BlockDrivers "
    /* The goals that step the counters: all, those that the bounds need, and the others. */
    "Updates EarlyUpdates LateUpdates "
    /* The accumulators and outputs, such as S0 and then S1; and more variables for each. */
    "States NextStates FirstStates LastStates Finals "
    /* The parameters that never change, such as K: those that each helper needs. */
    "Fixed AheadFixed RunFixed ShareFixed RestFixed BodyFixed ReturnFixed "
    /* The parts of a Loop that have these names. */
    "ModeTest NumberTest Bounds Before Work Rest Iteration Returns ShortestRun "
    /* What the work of one iteration hands to its rest, such as N, and the lists of those. */
    "Item ResultCell RunResults BlockResults Results Tail Gap Later "
    /* The lists of inputs that a window or the way down collects. Nothing has a [] for each. */
    "Earlier Gathering Gathered AllGathered Nothing "
    /* Calls of the helpers and of the clauses as written, and other goals that only some loops
       have. */
    "BlocksNow BlocksNext PlainNow PlainNext GoOn Ahead Prepare Share Fold Unwind Keep CloseGap "
    /* How a call comes to the blocks: the goals that start it in order (start.h), the argument that
     * tells whether it is known to have the modes, and the test that follows. */
    "StartKnown StartUnknown Modes LongTest BlocksFirst "
    /* The numbers of iterations in this block, the first, the next and the largest. */
    "Block FirstBlock Block1 LargestBlock ";

/* These are plain variables of the helpers, in every loop. */
static const char VARIABLE_NAMES[] = "Count Count1 Left Size Half Others Items Kept X Xs Taken";

static GPtrArray *slot(const LoopBuilder *builder, const char *name)
{
    return slots_get(builder->slots, name);
}

static void add(const LoopBuilder *builder, const char *name, const Term *term)
{
    slots_add(builder->slots, name, term);
}

static void add_number(const LoopBuilder *builder, const char *name, unsigned number)
{
    add(builder, name, term_new_integer(builder->arena, number));
}

static bool copies_goals(const LoopBuilder *builder)
{
    return builder->plan->options.target->copies_goals;
}

static void fill(const LoopBuilder *builder, const char *name, const char *texts)
{
    slots_add_text(builder->slots, name, texts);
}

static void add_goal(const LoopBuilder *builder, const char *name, const Term *goal)
{
    GPtrArray *goals = slot(builder, name);
    if (goal && goals->len > 0)
        goal = BUILD(builder->arena, ",", g_ptr_array_steal_index(goals, 0), goal);
    add(builder, name, goal);
}

static bool is_in_body(const Loop *loop, const Term *variable)
{
    return loop_mentions(loop->before, variable) || loop_mentions(loop->work, variable) ||
           loop_mentions(loop->rest, variable);
}

/* A new variable that is named after another: the prefix Last and Sum0 give LastSum. */
static const Term *like(const LoopBuilder *builder, const char *prefix, const Term *variable)
{
    const char *name = variable->variable->name + strspn(variable->variable->name, "_");
    g_autofree char *wish = g_strdup_printf("%s%.*s", prefix, (int)strcspn(name, "0"), name);
    return fresh_variable(builder->arena, atom_intern(wish)->text);
}

static void fill_fixed(const LoopBuilder *builder, const Term *variable)
{
    const Loop *loop = builder->loop;
    bool steps = false;
    for (unsigned i = 0; i < loop->parameter_count; i++)
        steps |= loop_mentions(loop->parameters[i].update, variable);
    bool bounds = loop_mentions(loop->bounds, variable),
         works = loop_mentions(loop->work, variable);
    bool runs = steps || works || loop_mentions(loop->stored, variable);
    bool descends = loop->return_loop && loop_mentions(loop->before, variable);
    add(builder, "AheadFixed", steps || bounds || descends ? variable : NULL);
    add(builder, "RunFixed", runs ? variable : NULL);
    add(builder, "ShareFixed", runs || bounds ? variable : NULL);
    add(builder, "RestFixed", loop_mentions(loop->rest, variable) ? variable : NULL);
    add(builder, "BodyFixed", is_in_body(loop, variable) ? variable : NULL);
}

/* The list that the work of a block is given. Where a goal is copied to the worker that takes it,
 * so is all the rest of its list. There the block is cut off first. */
static const Term *block_of(const LoopBuilder *builder, const Parameter *list)
{
    if (!copies_goals(builder) || builder->loop->return_loop ||
        builder->loop->kind == LOOP_WINDOW || is_in_body(builder->loop, list->next) ||
        loop_mentions(builder->loop->bounds, list->next))
        return list->now;
    const Term *block = like(builder, "Some", list->now);
    Term *take = slots_build(builder->slots, "'$_take'(Count)");
    take = term_with_argument(builder->arena, take, 1, (Term *)list->now);
    add_goal(builder, "Prepare", term_with_argument(builder->arena, take, 2, (Term *)block));
    return block;
}

static void fill_driver(const LoopBuilder *builder, const Parameter *driver)
{
    bool is_list = driver->role == PARAMETER_LIST;
    add(builder, "Drivers", driver->now);
    add(builder, "NextDrivers", driver->next);
    add(builder, "Ends", like(builder, "Last", driver->now));
    add(builder, "BlockDrivers", is_list ? block_of(builder, driver) : driver->now);
    add(builder, "Cells",
        is_list ? term_new(builder->arena, functor_list, driver->element, driver->next)
                : driver->now);
    add_goal(builder, "Updates", driver->update);
    add_goal(builder,
             loop_mentions(builder->loop->bounds, driver->next) ? "EarlyUpdates" : "LateUpdates",
             driver->update);
}

static void fill_parameters(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    add(builder, "Arguments", loop->closure);
    add(builder, "NextArguments", loop->closure);
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        const Parameter *parameter = &loop->parameters[i];
        add(builder, "Now", parameter->now);
        add(builder, "Next", parameter->next);
        add(builder, "Arguments", i < loop->closure_size ? NULL : parameter->now);
        add(builder, "NextArguments", i < loop->closure_size ? NULL : parameter->next);
        if (parameter->role == PARAMETER_FIXED) {
            fill_fixed(builder, parameter->now);
        } else if (parameter_holds_state(parameter)) {
            add(builder, "States", parameter->now);
            add(builder, "NextStates", parameter->next);
            add(builder, "FirstStates", like(builder, "First", parameter->now));
            add(builder, "LastStates", like(builder, "Last", parameter->now));
        } else {
            fill_driver(builder, parameter);
        }
    }
}

/* Collects the variables that must be handed to some `goals` of an iteration when those run apart:
 * the ones that they share with `work`, and the lists, elements and counters. Fixed parameters and
 * accumulators reach the goals as arguments instead. */
static void find_handed(const Loop *loop, const Term *goals, const Term *work, GPtrArray *handed)
{
    for (unsigned i = 0; goals && i < term_arity(goals); i++)
        find_handed(loop, goals->args[i], work, handed);
    if (!goals || goals->kind != TERM_VARIABLE || g_ptr_array_find(handed, goals, NULL))
        return;
    bool is_handed = loop_mentions(work, goals);
    for (const Parameter *at = loop->parameters; at < loop->parameters + loop->parameter_count;
         at++)
        if (goals == at->now || goals == at->next || goals == at->element)
            is_handed = at->role == PARAMETER_LIST || at->role == PARAMETER_COUNTER;
    if (is_handed)
        g_ptr_array_add(handed, (void *)goals);
}

static const Term *as_item(const LoopBuilder *builder, const GPtrArray *variables)
{
    return variables->len == 1 ? variables->pdata[0]
                               : compound_of(builder->arena, ATOM("step"), variables);
}

bool slots_have_rest(const LoopBuilder *builder)
{
    return !builder->loop->stored && (builder->loop->rest || slot(builder, "States")->len > 0);
}

/* An iteration that ends in a last call leaves no result, as it leaves no frame in the clauses. */
static void fill_keeping(const LoopBuilder *builder, const Term *returns)
{
    add(builder, "Returns", returns);
    fill(builder, "RunResults", returns ? "Kept" : "ResultCell");
    fill(builder, "Keep",
         returns ? "( Returns == yes -> Kept = ResultCell ; Kept = Results )" : NULL);
}

/* The work of a block leaves a list of results, which is the loop's own output if that is all. */
static void fill_results(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    bool has_results = loop->stored || slots_have_rest(builder);
    if (has_results)
        slots_add_variables(builder->slots, "Results Tail Gap Later");
    g_autoptr(GPtrArray) handed = g_ptr_array_new();
    find_handed(loop, loop->rest, loop->work, handed);
    add(builder, "Item", loop->stored ? loop->stored : as_item(builder, handed));
    fill(builder, "ResultCell", has_results ? "[Item|Results]" : NULL);
    fill_keeping(builder, has_results ? loop->returns : NULL);
    fill(builder, "CloseGap", has_results ? "Gap = Later" : NULL);
    fill(builder, "BlockResults", slots_have_rest(builder) ? "Results, []" : "States, NextStates");
    const char *rest =
        slots_have_rest(builder) ? "'$_rest'(Results, RestFixed, States, NextStates)" : NULL;
    fill(builder, "Fold", loop->unwinds ? NULL : rest);
    fill(builder, "Unwind", loop->unwinds ? rest : NULL);
}

static unsigned block_size(const LoopBuilder *builder)
{
    if (builder->loop->has_short_blocks)
        return copies_goals(builder) ? SWI_SHORT_BLOCK : SHORT_BLOCK;
    return copies_goals(builder) ? SWI_BLOCK : BLOCK;
}

static void fill_runs(const LoopBuilder *builder)
{
    slots_add_variables(builder->slots, "Block Block1");
    add_number(builder, "FirstBlock", FIRST_BLOCK);
    add_number(builder, "LargestBlock", block_size(builder));
    fill(builder, "BlocksFirst", "'$_blocks'(Now, FirstBlock)");
    fill(builder, "BlocksNow", "'$_blocks'(Now, Block)");
    fill(builder, "GoOn",
         "( Left =:= 0 -> Block1 is min(4 * Block, LargestBlock), '$_blocks'(Next, Block1)"
         "; PlainNext )");
    fill(builder, "Ahead", "'$_ahead'(Block, Left, Drivers, AheadFixed, NextDrivers)");
    fill_results(builder);
    add_number(builder, "ShortestRun", builder->loop->shortest_run);
    fill(builder, "Share", "'$_share'(Count, Size, BlockDrivers, ShareFixed, BlockResults)");
}

/* A window's inputs are gathered last first, so that the oldest fork is the farthest ahead. */
static void fill_window(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    g_autoptr(GPtrArray) handed = g_ptr_array_new();
    find_handed(loop, loop->before, NULL, handed);
    find_handed(loop, loop->work, NULL, handed);
    find_handed(loop, loop->rest, NULL, handed);
    add(builder, "Item", as_item(builder, handed));
    add_number(builder, "Block", copies_goals(builder) ? SWI_WINDOW_SIZE : WINDOW_SIZE);
    slots_add_variables(builder->slots, "Earlier");
    fill(builder, "Gathered", "Earlier, Items");
    fill(builder, "Gathering", "[Item|Earlier], Items");
    fill(builder, "AllGathered", "Items, Items");
    fill(builder, "Ahead", "'$_ahead'(Block, Left, [], Items, Drivers, AheadFixed, NextDrivers)");
}

static const Term *nil(const LoopBuilder *builder)
{
    return term_new_atom(builder->arena, &atom_nil);
}

static void fill_way_down(const LoopBuilder *builder)
{
    const Loop *return_loop = builder->loop->return_loop;
    for (unsigned i = 0; i < return_loop->parameter_count; i++) {
        const Parameter *parameter = &return_loop->parameters[i];
        if (parameter->role == PARAMETER_FIXED)
            add(builder, "ReturnFixed", parameter->now);
        if (parameter->role != PARAMETER_LIST)
            continue;
        add(builder, "Nothing", nil(builder));
        add(builder, "Earlier", parameter->next);
        add(builder, "Gathering",
            term_new(builder->arena, functor_list, parameter->element, parameter->next));
        add(builder, "Gathered", like(builder, "All", parameter->now));
    }
}

/* A return loop has a further argument for each accumulator, in which it leaves the final value. */
static void fill_return_loop(const LoopBuilder *builder)
{
    static const char *const lists[] = {"Finals", "Now", "Next", "Arguments", "NextArguments"};
    const Loop *loop = builder->loop;
    add(builder, "Iteration", loop->iteration);
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        const Parameter *parameter = &loop->parameters[i];
        if (parameter->role == PARAMETER_LIST) {
            add(builder, "Nothing", nil(builder));
        } else if (parameter->role == PARAMETER_FIXED) {
            add(builder, "Fixed", parameter->now);
        } else {
            const Term *final = like(builder, "Final", parameter->next);
            for (unsigned list = 0; list < G_N_ELEMENTS(lists); list++)
                add(builder, lists[list], final);
        }
    }
    fill(builder, "PlainNow", "'$_plain'(Arguments)");
    fill(builder, "PlainNext", "'$_plain'(NextArguments)");
}

static bool has_growing_blocks(const Loop *loop)
{
    return !loop->return_loop && loop->kind != LOOP_WINDOW;
}

bool slots_need_entry(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    return loop->number_test || loop->closure || loop->warm_up > 0 || has_growing_blocks(loop);
}

bool slots_have_start(const LoopBuilder *builder)
{
    return !builder->loop->iteration && loop_has_start(builder->plan, builder->loop);
}

static void fill_start(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    const Plan *plan = builder->plan;
    const Term *call = slots_build(builder->slots, "call(Arguments)");
    add(builder, "StartKnown", start_call(builder->arena, plan, loop, call, true));
    if (loop_has_untested_calls(plan, loop)) {
        slots_add_variables(builder->slots, "Modes");
        add(builder, "StartUnknown", start_call(builder->arena, plan, loop, call, false));
        const Term *test =
            loop->call ? loop->mode_test
                       : mode_test(builder->arena, plan, call, plan_loop_version(plan, loop));
        if (test)
            add(builder, "LongTest",
                BUILD_TEXT(builder->arena, "( Modes == known -> true ; Test )",
                           {"Modes", slot(builder, "Modes")->pdata[0]}, {"Test", test}));
    }
    add_goal(builder, "LongTest", loop->number_test);
}

/* For a window or a round trip, whose size never changes. */
static void fill_even_blocks(const LoopBuilder *builder)
{
    bool has_entry = slots_need_entry(builder);
    fill(builder, "BlocksNow", has_entry ? "'$_blocks'(Now)" : "'$'(Now)");
    fill(builder, "BlocksFirst", "BlocksNow");
    fill(builder, "BlocksNext", has_entry ? "'$_blocks'(Next)" : "'$'(Next)");
    fill(builder, "GoOn", "( Left =:= 0 -> BlocksNext ; PlainNext )");
}

static void add_plain_call(const LoopBuilder *builder, const char *name, const char *arguments)
{
    const Atom *plain = plan_of_predicate(builder->plan, builder->loop->predicate)->general->name;
    add(builder, name, compound_of(builder->arena, plain, slot(builder, arguments)));
}

static void fill_all(const LoopBuilder *builder)
{
    const Loop *loop = builder->loop;
    fill_parameters(builder);
    add(builder, "ModeTest", loop->mode_test);
    add(builder, "NumberTest", loop->number_test);
    add(builder, "Bounds", loop->bounds);
    add(builder, "Before", loop->before);
    add(builder, "Work", loop->work);
    add(builder, "Rest", loop->rest);
    if (loop->iteration) {
        fill_return_loop(builder);
    } else {
        add_plain_call(builder, "PlainNow", "Arguments");
        add_plain_call(builder, "PlainNext", "NextArguments");
    }
    if (slots_have_start(builder))
        fill_start(builder);
    if (!has_growing_blocks(loop))
        fill_even_blocks(builder);
    if (loop->return_loop)
        fill_way_down(builder);
    else if (loop->kind == LOOP_WINDOW)
        fill_window(builder);
    else
        fill_runs(builder);
}

LoopBuilder loop_builder(Arena *arena, const Plan *plan, const Loop *loop, const Atom *name)
{
    g_autofree char *names = g_strconcat(SLOT_NAMES, VARIABLE_NAMES, NULL);
    LoopBuilder builder = {plan, loop, arena, slots_new(arena, names, name)};
    slots_add_variables(builder.slots, VARIABLE_NAMES);
    fill_all(&builder);
    return builder;
}
