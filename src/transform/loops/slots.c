#include "transform/loops/slots.h"

/* In iterations. On SWI-Prolog a worker is found about once a millisecond and only a few forks may
 * be open, so its blocks are long and its windows short. */
enum {
    BLOCK = 16384,
    SHORT_BLOCK = 256,
    WINDOW_SIZE = 64,
    SWI_BLOCK = 65536,
    SWI_SHORT_BLOCK = 1024,
    SWI_WINDOW_SIZE = 6,
};

static GPtrArray *slot(const Writer *writer, const char *name)
{
    return templates_slot(writer->templates, name);
}

/* With no term, the slot is only made. */
static void add(const Writer *writer, const char *name, const Term *term)
{
    GPtrArray *terms = slot(writer, name);
    if (term)
        g_ptr_array_add(terms, (void *)term);
}

static void add_number(const Writer *writer, const char *name, unsigned number)
{
    add(writer, name, term_new_integer(writer->arena, number));
}

static bool copies_goals(const Writer *writer)
{
    return writer->plan->options.target->copies_goals;
}

static void fill(const Writer *writer, const char *name, const char *texts)
{
    if (texts)
        templates_fill(writer->templates, name, texts);
    slot(writer, name);
}

static void add_goal(const Writer *writer, const char *name, const Term *goal)
{
    GPtrArray *goals = slot(writer, name);
    if (goal && goals->len > 0)
        goal = term_new(writer->arena, FUNCTOR(",", 2), g_ptr_array_steal_index(goals, 0), goal);
    add(writer, name, goal);
}

static bool is_in_body(const Loop *loop, const Term *variable)
{
    return loop_mentions(loop->before, variable) || loop_mentions(loop->work, variable) ||
           loop_mentions(loop->rest, variable);
}

static const Term *like(const Writer *writer, const char *prefix, const Term *variable)
{
    const char *name = variable->variable->name + strspn(variable->variable->name, "_");
    g_autofree char *wish = g_strdup_printf("%s%.*s", prefix, (int)strcspn(name, "0"), name);
    return term_new_variable(writer->arena, arena_strndup(writer->arena, wish, strlen(wish)), 0);
}

static void fill_fixed(const Writer *writer, const Term *variable)
{
    const Loop *loop = writer->loop;
    bool steps = false;
    for (unsigned i = 0; i < loop->parameter_count; i++)
        steps |= loop_mentions(loop->parameters[i].update, variable);
    bool bounds = loop_mentions(loop->bounds, variable),
         works = loop_mentions(loop->work, variable);
    bool runs = steps || works || loop_mentions(loop->stored, variable);
    bool descends = loop->return_loop && loop_mentions(loop->before, variable);
    add(writer, "AheadFixed", steps || bounds || descends ? variable : NULL);
    add(writer, "RunFixed", runs ? variable : NULL);
    add(writer, "ShareFixed", runs || bounds ? variable : NULL);
    add(writer, "RestFixed", loop_mentions(loop->rest, variable) ? variable : NULL);
    add(writer, "BodyFixed", is_in_body(loop, variable) ? variable : NULL);
}

/* A goal that goes to another thread is copied, and with it all that follows in its lists. */
static const Term *block_of(const Writer *writer, const Parameter *list)
{
    if (!copies_goals(writer) || writer->loop->return_loop || writer->loop->kind == LOOP_WINDOW ||
        is_in_body(writer->loop, list->next) || loop_mentions(writer->loop->bounds, list->next))
        return list->now;
    const Term *block = like(writer, "Some", list->now);
    g_ptr_array_set_size(slot(writer, "Taking"), 0);
    g_ptr_array_set_size(slot(writer, "Take"), 0);
    add(writer, "Taking", list->now);
    add(writer, "Taking", block);
    fill(writer, "Take", "'$_take'(Count, Taking)");
    add_goal(writer, "Prepare", slot(writer, "Take")->pdata[0]);
    return block;
}

static void fill_driver(const Writer *writer, const Parameter *driver)
{
    bool is_list = driver->role == PARAMETER_LIST;
    add(writer, "Drivers", driver->now);
    add(writer, "NextDrivers", driver->next);
    add(writer, "Ends", like(writer, "Last", driver->now));
    add(writer, "BlockDrivers", is_list ? block_of(writer, driver) : driver->now);
    add(writer, "Cells",
        is_list ? term_new(writer->arena, functor_list, driver->element, driver->next)
                : driver->now);
    add_goal(writer, "Updates", driver->update);
    add_goal(writer,
             loop_mentions(writer->loop->bounds, driver->next) ? "EarlyUpdates" : "LateUpdates",
             driver->update);
}

static void fill_parameters(const Writer *writer)
{
    static const char *const lists[] = {
        "AheadFixed", "RunFixed",   "ShareFixed",  "RestFixed",  "BodyFixed",    "Prepare",
        "States",     "NextStates", "FirstStates", "LastStates", "EarlyUpdates", "LateUpdates",
    };
    const Loop *loop = writer->loop;
    for (unsigned i = 0; i < G_N_ELEMENTS(lists); i++)
        slot(writer, lists[i]);
    add(writer, "Arguments", loop->closure);
    add(writer, "NextArguments", loop->closure);
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        const Parameter *parameter = &loop->parameters[i];
        add(writer, "Now", parameter->now);
        add(writer, "Next", parameter->next);
        add(writer, "Arguments", i < loop->closure_size ? NULL : parameter->now);
        add(writer, "NextArguments", i < loop->closure_size ? NULL : parameter->next);
        if (parameter->role == PARAMETER_FIXED) {
            fill_fixed(writer, parameter->now);
        } else if (parameter_holds_state(parameter)) {
            add(writer, "States", parameter->now);
            add(writer, "NextStates", parameter->next);
            add(writer, "FirstStates", like(writer, "First", parameter->now));
            add(writer, "LastStates", like(writer, "Last", parameter->now));
        } else {
            fill_driver(writer, parameter);
        }
    }
}

/* Collects what an iteration's `goals` must be handed: the variables that they share with its
 * `work` or, failing that, with its place in the loop. */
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

static const Term *as_item(const Writer *writer, const GPtrArray *variables)
{
    if (variables->len == 1)
        return g_ptr_array_index(variables, 0);
    return term_new_compound(writer->arena, functor_intern(ATOM("step"), variables->len),
                             (Term *const *)variables->pdata);
}

bool slots_have_rest(const Writer *writer)
{
    return !writer->loop->stored && (writer->loop->rest || slot(writer, "States")->len > 0);
}

/* An iteration that ends in a last call leaves no result, as it leaves no frame in the clauses. */
static void fill_keeping(const Writer *writer, const Term *returns)
{
    add(writer, "Returns", returns);
    fill(writer, "RunResults", returns ? "Kept" : "ResultCell");
    fill(writer, "Keep",
         returns ? "( Returns == yes -> Kept = ResultCell ; Kept = Results )" : NULL);
}

/* The work of a block leaves a list of results, which is the loop's own output if that is all. */
static void fill_results(const Writer *writer)
{
    static const char *const lists[] = {"Results", "Tail", "Gap", "Later"};
    const Loop *loop = writer->loop;
    bool has_results = loop->stored || slots_have_rest(writer);
    for (unsigned i = 0; !has_results && i < G_N_ELEMENTS(lists); i++)
        slot(writer, lists[i]);
    g_autoptr(GPtrArray) handed = g_ptr_array_new();
    find_handed(loop, loop->rest, loop->work, handed);
    add(writer, "Item", loop->stored ? loop->stored : as_item(writer, handed));
    fill(writer, "ResultCell", has_results ? "[Item|Results]" : NULL);
    fill_keeping(writer, has_results ? loop->returns : NULL);
    fill(writer, "CloseGap", has_results ? "Gap = Later" : NULL);
    fill(writer, "BlockResults", slots_have_rest(writer) ? "Results, []" : "States, NextStates");
    const char *rest =
        slots_have_rest(writer) ? "'$_rest'(Results, RestFixed, States, NextStates)" : NULL;
    fill(writer, "Fold", loop->unwinds ? NULL : rest);
    fill(writer, "Unwind", loop->unwinds ? rest : NULL);
}

static unsigned block_size(const Writer *writer)
{
    if (writer->loop->has_short_blocks)
        return copies_goals(writer) ? SWI_SHORT_BLOCK : SHORT_BLOCK;
    return copies_goals(writer) ? SWI_BLOCK : BLOCK;
}

static void fill_runs(const Writer *writer)
{
    add_number(writer, "Block", block_size(writer));
    fill(writer, "Gathered", NULL);
    fill(writer, "Gathering", NULL);
    fill(writer, "AllGathered", NULL);
    fill(writer, "Ahead", "'$_ahead'(Block, Left, Drivers, AheadFixed, NextDrivers)");
    fill_results(writer);
    add_number(writer, "ShortestRun", writer->loop->shortest_run);
    fill(writer, "Share", "'$_share'(Count, Size, BlockDrivers, ShareFixed, BlockResults)");
}

/* A window's inputs are gathered last first, so that the oldest fork is the farthest ahead. */
static void fill_window(const Writer *writer)
{
    const Loop *loop = writer->loop;
    g_autoptr(GPtrArray) handed = g_ptr_array_new();
    find_handed(loop, loop->before, NULL, handed);
    find_handed(loop, loop->work, NULL, handed);
    find_handed(loop, loop->rest, NULL, handed);
    add(writer, "Item", as_item(writer, handed));
    add_number(writer, "Block", copies_goals(writer) ? SWI_WINDOW_SIZE : WINDOW_SIZE);
    fill(writer, "Gathered", "Earlier, Items");
    fill(writer, "Gathering", "[Item|Earlier], Items");
    fill(writer, "AllGathered", "Items, Items");
    fill(writer, "Ahead", "'$_ahead'(Block, Left, [], Items, Drivers, AheadFixed, NextDrivers)");
}

static const Term *nil(const Writer *writer)
{
    return term_new_atom(writer->arena, &atom_nil);
}

static void fill_descent(const Writer *writer)
{
    const Loop *ascent = writer->loop->return_loop;
    slot(writer, "AscentFixed");
    for (unsigned i = 0; i < ascent->parameter_count; i++) {
        const Parameter *parameter = &ascent->parameters[i];
        if (parameter->role == PARAMETER_FIXED)
            add(writer, "AscentFixed", parameter->now);
        if (parameter->role != PARAMETER_LIST)
            continue;
        add(writer, "Nothing", nil(writer));
        add(writer, "Earlier", parameter->next);
        add(writer, "Gathering",
            term_new(writer->arena, functor_list, parameter->element, parameter->next));
        add(writer, "Gathered", like(writer, "All", parameter->now));
    }
}

/* An ascent has a further argument for each accumulator, in which it leaves the final value. */
static void fill_ascent(const Writer *writer)
{
    static const char *const lists[] = {"Finals", "Now", "Next", "Arguments", "NextArguments"};
    const Loop *loop = writer->loop;
    slot(writer, "Fixed");
    slot(writer, "Finals");
    add(writer, "Iteration", loop->iteration);
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        const Parameter *parameter = &loop->parameters[i];
        if (parameter->role == PARAMETER_LIST) {
            add(writer, "Nothing", nil(writer));
        } else if (parameter->role == PARAMETER_FIXED) {
            add(writer, "Fixed", parameter->now);
        } else {
            const Term *final = like(writer, "Final", parameter->next);
            for (unsigned list = 0; list < G_N_ELEMENTS(lists); list++)
                add(writer, lists[list], final);
        }
    }
    fill(writer, "PlainNow", "'$_plain'(Arguments)");
    fill(writer, "PlainNext", "'$_plain'(NextArguments)");
}

bool loop_needs_entry(const Loop *loop)
{
    return loop->number_test || loop->closure;
}

static void add_plain_call(const Writer *writer, const char *name, const char *arguments)
{
    const Predicate *predicate = writer->loop->predicate;
    const Atom *plain = plan_of_predicate(writer->plan, predicate)->general->name;
    add(writer, name,
        term_new_compound(writer->arena, functor_intern(plain, predicate->functor->arity),
                          (Term *const *)slot(writer, arguments)->pdata));
}

void slots_fill(const Writer *writer)
{
    const Loop *loop = writer->loop;
    fill_parameters(writer);
    add(writer, "ModeTest", loop->mode_test);
    add(writer, "NumberTest", loop->number_test);
    add(writer, "Bounds", loop->bounds);
    add(writer, "Before", loop->before);
    add(writer, "Work", loop->work);
    add(writer, "Rest", loop->rest);
    if (loop->iteration) {
        fill_ascent(writer);
    } else {
        add_plain_call(writer, "PlainNow", "Arguments");
        add_plain_call(writer, "PlainNext", "NextArguments");
    }
    fill(writer, "BlocksNow", loop_needs_entry(loop) ? "'$_blocks'(Now)" : "'$'(Now)");
    fill(writer, "BlocksNext", loop_needs_entry(loop) ? "'$_blocks'(Next)" : "'$'(Next)");
    fill(writer, "GoOn", "( Left =:= 0 -> BlocksNext ; PlainNext )");
    if (loop->return_loop)
        fill_descent(writer);
    else if (loop->kind == LOOP_WINDOW)
        fill_window(writer);
    else
        fill_runs(writer);
}
