/* A loop runs block by block. It looks ahead for the end of a block, shares the block's work out by
 * halves, does the rest of its iterations in order, and goes on with a last call. Whatever is left
 * when a block falls short, the clauses as written finish. */
#include "output/loops/helpers.h"

#include "annotators/loops/versions.h"
#include "output/generated.h"
#include "output/loops/template.h"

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

typedef struct Helper {
    const char *purpose;    /* follows "a copy of foo/3" */
    const char *clauses[4]; /* ends in NULL */
} Helper;

static const Helper MODE_TEST = {
    "that tests the modes of a call",
    {"'$_test'(Arguments) :- ( ModeTest -> '$'(Arguments) ; PlainNow )"},
};

static const Helper NUMBER_TEST = {
    "that tests its numbers",
    {"'$'(Arguments) :- ( NumberTest -> '$_blocks'(Now) ; PlainNow )"},
};

static const Helper NO_TEST = {
    "that runs in parallel",
    {"'$'(Arguments) :- '$_blocks'(Now)"},
};

static const Helper BLOCKS[] = {
    [LOOP_RUNS] = {"that goes block by block",
                   {"BlocksNow :- Ahead, Count is Block - Left, "
                    "  Size is max(ShortestRun, Count // 64), Prepare, Share, Fold, GoOn, Unwind"}},
    [LOOP_CHECKED_RUNS] = {"that goes block by block",
                           {"BlocksNow :- Ahead, Count is Block - Left,"
                            "  Size is max(ShortestRun, Count // 64), Prepare,"
                            "  ( catch(Share, error(_, _), fail) -> Fold, GoOn ; PlainNow )"}},
    [LOOP_WINDOW] =
        {"that goes window by window",
         {"BlocksNow :- Ahead, '$_window'(Items, BodyFixed, States, NextStates), GoOn"}},
};

static const char STEP_AHEAD[] =
    "'$_ahead'(Count, Left, Gathered, Cells, AheadFixed, Ends) :-"
    "  Count > 0, EarlyUpdates, Bounds, !, Count1 is Count - 1, LateUpdates,"
    "  '$_ahead'(Count1, Left, Gathering, NextDrivers, AheadFixed, Ends)";
static const char STOP_AHEAD[] = "'$_ahead'(Left, Left, AllGathered, Drivers, AheadFixed, Drivers)";

static const Helper AHEAD = {"that only steps its inputs", {STEP_AHEAD, STOP_AHEAD}};

/* Each level of halving walks half the list again, so a lone list is walked in strides. */
static const Helper STRIDE_AHEAD = {
    "that only steps its input",
    {"'$_ahead'(Count, Left, [_, _, _, _, _, _, _, _|NextDrivers], Ends) :-"
     "  Count >= 8, !, Count1 is Count - 8, '$_ahead'(Count1, Left, NextDrivers, Ends)",
     STEP_AHEAD, STOP_AHEAD},
};

static const Helper TAKE = {
    "that cuts a block off its list",
    {"'$_take'(0, _, []) :- !",
     "'$_take'(Count, [X|Xs], [X|Taken]) :- Count1 is Count - 1, '$_take'(Count1, Xs, Taken)"},
};

static const Helper SHARE = {
    "that shares its work out by halves",
    {"'$_share'(Count, Size, Drivers, ShareFixed, Results, Tail) :-"
     "  ( Count > Size"
     "  -> Half is Count // 2, Others is Count - Half,"
     "     '$_ahead'(Half, _, Drivers, AheadFixed, NextDrivers),"
     "     '$_share'(Half, Size, Drivers, ShareFixed, Results, Gap) &"
     "     '$_share'(Others, Size, NextDrivers, ShareFixed, Later, Tail),"
     "     CloseGap"
     "  ; '$_run'(Count, Drivers, RunFixed, Results, Tail) )"},
};

static const Helper RUN = {
    "that does only its work",
    {"'$_run'(0, Drivers, RunFixed, Tail, Tail) :- !",
     "'$_run'(Count, Cells, RunFixed, ResultCell, Tail) :- Count1 is Count - 1, Updates,"
     "  Work, '$_run'(Count1, NextDrivers, RunFixed, Results, Tail)"},
};

static const Helper FOLD = {
    "that finishes iterations in order",
    {"'$_rest'([], RestFixed, States, States)",
     "'$_rest'(ResultCell, RestFixed, States, LastStates) :-"
     "  Rest, '$_rest'(Results, RestFixed, NextStates, LastStates)"},
};

static const Helper UNWIND = {
    "that finishes iterations, last first",
    {"'$_rest'([], RestFixed, States, States)",
     "'$_rest'(ResultCell, RestFixed, States, LastStates) :-"
     "  '$_rest'(Results, RestFixed, NextStates, LastStates), Rest"},
};

static const Helper WINDOW = {
    "that overlaps single iterations",
    {"'$_window'([], BodyFixed, States, States)",
     "'$_window'([Item|Items], BodyFixed, FirstStates, NextStates) :-"
     "  ('$_window'(Items, BodyFixed, FirstStates, States), Before) & Work, Rest"},
};

typedef struct Writer {
    GString *out;
    const Plan *plan;
    const Loop *loop;
    Templates *templates;
    Arena *arena;
} Writer;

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

static bool is_for_swi(const Writer *writer)
{
    return writer->plan->options.target == TARGET_SWI;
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
    add(writer, "AheadFixed", steps || bounds ? variable : NULL);
    add(writer, "RunFixed", runs ? variable : NULL);
    add(writer, "ShareFixed", runs || bounds ? variable : NULL);
    add(writer, "RestFixed", loop_mentions(loop->rest, variable) ? variable : NULL);
    add(writer, "BodyFixed", is_in_body(loop, variable) ? variable : NULL);
}

/* A goal that goes to another thread is copied, and with it all that follows in its lists. */
static const Term *block_of(const Writer *writer, const Parameter *list)
{
    if (!is_for_swi(writer) || writer->loop->kind == LOOP_WINDOW ||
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

static bool has_rest(const Writer *writer)
{
    return !writer->loop->stored && (writer->loop->rest || slot(writer, "States")->len > 0);
}

/* The work of a block leaves a list of results, which is the loop's own output if that is all. */
static void fill_results(const Writer *writer)
{
    static const char *const lists[] = {"Results", "Tail", "Gap", "Later"};
    const Loop *loop = writer->loop;
    bool has_results = loop->stored || has_rest(writer);
    for (unsigned i = 0; !has_results && i < G_N_ELEMENTS(lists); i++)
        slot(writer, lists[i]);
    g_autoptr(GPtrArray) handed = g_ptr_array_new();
    find_handed(loop, loop->rest, loop->work, handed);
    add(writer, "Item", loop->stored ? loop->stored : as_item(writer, handed));
    fill(writer, "ResultCell", has_results ? "[Item|Results]" : NULL);
    fill(writer, "CloseGap", has_results ? "Gap = Later" : NULL);
    fill(writer, "BlockResults", has_rest(writer) ? "Results, []" : "States, NextStates");
    const char *rest = has_rest(writer) ? "'$_rest'(Results, RestFixed, States, NextStates)" : NULL;
    fill(writer, "Fold", loop->unwinds ? NULL : rest);
    fill(writer, "Unwind", loop->unwinds ? rest : NULL);
}

static unsigned block_size(const Writer *writer)
{
    if (writer->loop->has_short_blocks)
        return is_for_swi(writer) ? SWI_SHORT_BLOCK : SHORT_BLOCK;
    return is_for_swi(writer) ? SWI_BLOCK : BLOCK;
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
    add_number(writer, "Block", is_for_swi(writer) ? SWI_WINDOW_SIZE : WINDOW_SIZE);
    fill(writer, "Gathered", "Earlier, Items");
    fill(writer, "Gathering", "[Item|Earlier], Items");
    fill(writer, "AllGathered", "Items, Items");
    fill(writer, "Ahead", "'$_ahead'(Block, Left, [], Items, Drivers, AheadFixed, NextDrivers)");
}

static bool needs_entry(const Loop *loop)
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

static void fill_slots(const Writer *writer)
{
    const Loop *loop = writer->loop;
    fill_parameters(writer);
    add(writer, "ModeTest", loop->mode_test);
    add(writer, "NumberTest", loop->number_test);
    add(writer, "Bounds", loop->bounds);
    add(writer, "Before", loop->before);
    add(writer, "Work", loop->work);
    add(writer, "Rest", loop->rest);
    add_plain_call(writer, "PlainNow", "Arguments");
    add_plain_call(writer, "PlainNext", "NextArguments");
    fill(writer, "BlocksNow", needs_entry(loop) ? "'$_blocks'(Now)" : "'$'(Now)");
    fill(writer, "BlocksNext", needs_entry(loop) ? "'$_blocks'(Next)" : "'$'(Next)");
    fill(writer, "GoOn", "( Left =:= 0 -> BlocksNext ; PlainNext )");
    if (loop->kind == LOOP_WINDOW)
        fill_window(writer);
    else
        fill_runs(writer);
}

static void write_helper(const Writer *writer, const Helper *helper)
{
    const char *newline = writer->plan->program->source->newline;
    const Functor *functor = writer->loop->predicate->functor;
    g_autofree char *whole =
        g_strdup_printf("of %s/%u %s", functor->name->text, functor->arity, helper->purpose);
    g_string_append_printf(writer->out, "%s%s%s%s.", newline, newline, GENERATED_COPY,
                           generated_comment_fits(GENERATED_COPY, whole) ? whole : helper->purpose);
    for (const char *const *clause = helper->clauses; *clause; clause++)
        templates_write(g_string_append(writer->out, newline), writer->templates, *clause);
}

static void write_helpers(const Writer *writer)
{
    const Loop *loop = writer->loop;
    if (plan_of_predicate(writer->plan, loop->predicate)->testing)
        write_helper(writer, &MODE_TEST);
    if (needs_entry(loop))
        write_helper(writer, loop->number_test ? &NUMBER_TEST : &NO_TEST);
    write_helper(writer, &BLOCKS[loop->kind]);
    bool strides = loop->kind != LOOP_WINDOW && !loop->bounds && slot(writer, "Drivers")->len == 1;
    write_helper(writer, strides ? &STRIDE_AHEAD : &AHEAD);
    if (loop->kind == LOOP_WINDOW) {
        write_helper(writer, &WINDOW);
        return;
    }
    if (slot(writer, "Take")->len > 0)
        write_helper(writer, &TAKE);
    write_helper(writer, &SHARE);
    write_helper(writer, &RUN);
    if (has_rest(writer))
        write_helper(writer, loop->unwinds ? &UNWIND : &FOLD);
}

static const Atom *name_of_callee(const Term *callable, const void *context)
{
    const Writer *writer = context;
    return plan_loop_callee(writer->plan, writer->loop, callable);
}

void loop_helpers_write(GString *out, const Plan *plan, const Clause *last)
{
    const GPtrArray *loops = loops_all(plan->loops);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        const Version *version = plan_loop_version(plan, loop);
        if (loop->clause->predicate != last->predicate || !version)
            continue;
        Clause model = *loop->clause;
        model.operators = last->operators;
        g_autoptr(Arena) arena = arena_new();
        Writer writer = {out, plan, loop, .arena = arena};
        g_autoptr(Templates) templates =
            templates_new(version->name, &model, plan->program->source, name_of_callee, &writer);
        writer.templates = templates;
        fill_slots(&writer);
        write_helpers(&writer);
    }
}
