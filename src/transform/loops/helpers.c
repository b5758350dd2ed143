/* Unless its iterations are sure to be heavy, a loop starts in order (start.h). It then runs in
 * blocks that grow. It looks ahead for the end of a block, shares the block's work out by
 * halves, does the rest of its iterations in order, and goes on with a last call. Whatever is left
 * when a block falls short, the clauses as written finish.
 *
 * The helpers are templates (syntax/template.h). slots.c says what each name in them stands for,
 * and the $ of a name such as '$_run' stands for the loop's own, such as 'total$loop'. */
#include "transform/loops/helpers.h"

#include "transform/loops/slots.h"
#include "transform/loops/start.h"
#include "transform/loops/versions.h"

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
    {"'$'(Arguments) :- ( NumberTest -> BlocksFirst ; PlainNow )"},
};

static const Helper NO_TEST = {
    "that runs in parallel",
    {"'$'(Arguments) :- BlocksFirst"},
};

static const Helper UNKNOWN_ENTRY = {
    "for a call of unknown modes",
    {"'$_test'(Arguments) :- StartUnknown"},
};

static const Helper KNOWN_ENTRY = {
    "that runs in parallel if it runs long",
    {"'$'(Arguments) :- StartKnown"},
};

/* Its clauses are made from the predicate's own. */
static const Helper START = {"that runs its first iterations in order", {NULL}};

static const Helper LONG_TEST = {
    "that tests a call that has run long",
    {"'$_long'(Arguments, Modes) :- ( LongTest -> BlocksFirst ; PlainNow )"},
};

static const Helper LONG = {
    "for a call that has run long",
    {"'$_long'(Arguments, Modes) :- BlocksFirst"},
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

/* Each level of halving walks half the list again. So where one list is all that drives the loop,
 * the look-ahead takes eight cells at a step. */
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
     "'$_run'(Count, Cells, RunFixed, RunResults, Tail) :- Count1 is Count - 1, Updates,"
     "  Work, Keep, '$_run'(Count1, NextDrivers, RunFixed, Results, Tail)"},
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

static const Helper ROUND_TRIP = {
    "that goes down, and works on its way up",
    {"BlocksNow :- '$_down'(Drivers, AheadFixed, Nothing, Gathered, NextDrivers),"
     "  PlainNext, '$_up'(Gathered, ReturnFixed, NextStates, States)"},
};

static const Helper DOWN = {
    "that gathers values for the way up",
    {"'$_down'(Cells, AheadFixed, Earlier, Gathered, Ends) :- EarlyUpdates, Bounds, !, LateUpdates,"
     "  Before, '$_down'(NextDrivers, AheadFixed, Gathering, Gathered, Ends)",
     "'$_down'(Drivers, AheadFixed, Gathered, Gathered, Drivers)"},
};

/* A return loop has no clauses of its own to fall back on. */
static const Helper PLAIN = {
    "that goes up one iteration at a time",
    {"'$_plain'(Nothing, Fixed, States, States)",
     "'$_plain'(Cells, Fixed, States, Finals) :- Iteration, PlainNext"},
};

/* A copy in which each goal calls the version that fits it, and nothing has a place in the source.
 */
static Term *with_callees(const LoopBuilder *builder, Term *term)
{
    if (term->kind != TERM_COMPOUND)
        return term;
    const Atom *name = plan_loop_callee(builder->plan, builder->loop, term);
    Term *copy = term_new_compound(builder->arena, functor_intern(name, term_arity(term)), NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = with_callees(builder, term->args[i]);
    return copy;
}

static void add_helper(GPtrArray *groups, const LoopBuilder *builder, const Helper *helper,
                       const Clause *origin)
{
    const Functor *functor = builder->loop->predicate->functor;
    g_autofree char *purpose =
        g_strdup_printf("of %s/%u %s", functor->name->text, functor->arity, helper->purpose);
    ClauseGroup *group = clause_group_start(groups, purpose, helper->purpose);
    g_autoptr(GPtrArray) clauses = g_ptr_array_new();
    if (helper == &START)
        start_add_clauses(clauses, builder->arena, builder->plan, builder->loop);
    for (const char *const *text = helper->clauses; *text; text++)
        g_ptr_array_add(clauses, with_callees(builder, slots_build(builder->slots, *text)));
    for (unsigned i = 0; i < clauses->len; i++) {
        Term *clause = with_variable_names(builder->arena, clauses->pdata[i], NAMES_TIDIED);
        clause_group_add(group, (NewClause){NEW_CLAUSE_HELPER, origin, .term = clause});
    }
}

static void need(GPtrArray *helpers, const Helper *helper)
{
    g_ptr_array_add(helpers, (void *)helper);
}

static void choose_for_blocks(const LoopBuilder *builder, GPtrArray *helpers)
{
    const Loop *loop = builder->loop;
    need(helpers, &BLOCKS[loop->kind]);
    bool strides = loop->kind != LOOP_WINDOW && !loop->bounds &&
                   slots_get(builder->slots, "Drivers")->len == 1;
    need(helpers, strides ? &STRIDE_AHEAD : &AHEAD);
    if (loop->kind == LOOP_WINDOW) {
        need(helpers, &WINDOW);
        return;
    }
    if (slots_get(builder->slots, "Prepare")->len > 0)
        need(helpers, &TAKE);
    need(helpers, &SHARE);
    need(helpers, &RUN);
    if (slots_have_rest(builder))
        need(helpers, loop->unwinds ? &UNWIND : &FOLD);
}

static void choose_entries(const LoopBuilder *builder, GPtrArray *helpers)
{
    const Loop *loop = builder->loop;
    bool has_start = slots_have_start(builder);
    if (plan_of_predicate(builder->plan, loop->predicate)->testing)
        need(helpers, has_start ? &UNKNOWN_ENTRY : &MODE_TEST);
    if (has_start && loop->warm_up > 0)
        need(helpers, &KNOWN_ENTRY);
    else if (slots_need_entry(builder))
        need(helpers, loop->number_test ? &NUMBER_TEST : &NO_TEST);
    if (has_start) {
        need(helpers, &START);
        need(helpers, slots_get(builder->slots, "LongTest")->len > 0 ? &LONG_TEST : &LONG);
    }
}

static void choose_helpers(const LoopBuilder *builder, GPtrArray *helpers)
{
    const Loop *loop = builder->loop;
    choose_entries(builder, helpers);
    if (loop->return_loop) {
        need(helpers, &ROUND_TRIP);
        need(helpers, &DOWN);
        return;
    }
    choose_for_blocks(builder, helpers);
    if (loop->iteration)
        need(helpers, &PLAIN);
}

static void add_loop(GPtrArray *groups, Arena *arena, const Plan *plan, const Loop *loop,
                     const Atom *name, const Clause *origin)
{
    LoopBuilder builder = loop_builder(arena, plan, loop, name);
    g_autoptr(GPtrArray) helpers = g_ptr_array_new();
    choose_helpers(&builder, helpers);
    for (unsigned i = 0; i < helpers->len; i++)
        add_helper(groups, &builder, helpers->pdata[i], origin);
    slots_free(builder.slots);
    if (loop->return_loop) {
        g_autofree char *up = g_strconcat(name->text, "_up", NULL);
        add_loop(groups, arena, plan, loop->return_loop, atom_intern(up), origin);
    }
}

void loop_helpers_add(GPtrArray *groups, Arena *arena, const Plan *plan, const Predicate *predicate)
{
    const GPtrArray *loops = loops_written_in(plan->loops, predicate);
    for (unsigned i = 0; loops && i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        const Version *version = plan_loop_version(plan, loop);
        if (version && loop->kind != LOOP_PAR_FORM)
            add_loop(groups, arena, plan, loop, version->name, loop->clause);
    }
}
