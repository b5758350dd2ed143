/* A loop runs block by block. It looks ahead for the end of a block, shares the block's work out by
 * halves, does the rest of its iterations in order, and goes on with a last call. Whatever is left
 * when a block falls short, the clauses as written finish. */
#include "transform/loops/helpers.h"

#include "output/generated.h"
#include "transform/loops/slots.h"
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
    {"'$'(Arguments) :- ( NumberTest -> BlocksNow ; PlainNow )"},
};

static const Helper NO_TEST = {
    "that runs in parallel",
    {"'$'(Arguments) :- BlocksNow"},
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
     "  PlainNext, '$_up'(Gathered, AscentFixed, NextStates, States)"},
};

static const Helper DOWN = {
    "that gathers values for the way up",
    {"'$_down'(Cells, AheadFixed, Earlier, Gathered, Ends) :- EarlyUpdates, Bounds, !, LateUpdates,"
     "  Before, '$_down'(NextDrivers, AheadFixed, Gathering, Gathered, Ends)",
     "'$_down'(Drivers, AheadFixed, Gathered, Gathered, Drivers)"},
};

/* An ascent has no clauses of its own to fall back on. */
static const Helper PLAIN = {
    "that goes up one iteration at a time",
    {"'$_plain'(Nothing, Fixed, States, States)",
     "'$_plain'(Cells, Fixed, States, Finals) :- Iteration, PlainNext"},
};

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

static void write_blocks(const Writer *writer)
{
    const Loop *loop = writer->loop;
    write_helper(writer, &BLOCKS[loop->kind]);
    bool strides = loop->kind != LOOP_WINDOW && !loop->bounds &&
                   templates_slot(writer->templates, "Drivers")->len == 1;
    write_helper(writer, strides ? &STRIDE_AHEAD : &AHEAD);
    if (loop->kind == LOOP_WINDOW) {
        write_helper(writer, &WINDOW);
        return;
    }
    if (templates_slot(writer->templates, "Take")->len > 0)
        write_helper(writer, &TAKE);
    write_helper(writer, &SHARE);
    write_helper(writer, &RUN);
    if (slots_have_rest(writer))
        write_helper(writer, loop->unwinds ? &UNWIND : &FOLD);
}

static void write_helpers(const Writer *writer)
{
    const Loop *loop = writer->loop;
    if (plan_of_predicate(writer->plan, loop->predicate)->testing)
        write_helper(writer, &MODE_TEST);
    if (loop_needs_entry(loop))
        write_helper(writer, loop->number_test ? &NUMBER_TEST : &NO_TEST);
    if (loop->return_loop) {
        write_helper(writer, &ROUND_TRIP);
        write_helper(writer, &DOWN);
        return;
    }
    write_blocks(writer);
    if (loop->iteration)
        write_helper(writer, &PLAIN);
}

static const Atom *name_of_callee(const Term *callable, const void *context)
{
    const Writer *writer = context;
    return plan_loop_callee(writer->plan, writer->loop, callable);
}

static void write_loop(GString *out, const Plan *plan, const Loop *loop, const Atom *name,
                       const Clause *model)
{
    g_autoptr(Arena) arena = arena_new();
    Writer writer = {out, plan, loop, .arena = arena};
    g_autoptr(Templates) templates =
        templates_new(name, model, plan->program->source, name_of_callee, &writer);
    writer.templates = templates;
    slots_fill(&writer);
    write_helpers(&writer);
    if (loop->return_loop) {
        g_autofree char *up = g_strconcat(name->text, "_up", NULL);
        write_loop(out, plan, loop->return_loop, atom_intern(up), model);
    }
}

void loop_helpers_write(GString *out, const Plan *plan, const Clause *last)
{
    const GPtrArray *loops = loops_all(plan->loops);
    for (unsigned i = 0; i < loops->len; i++) {
        const Loop *loop = g_ptr_array_index(loops, i);
        const Version *version = plan_loop_version(plan, loop);
        if (loop->clause->predicate != last->predicate || !version || loop->kind == LOOP_PAR_FORM)
            continue;
        Clause model = *loop->clause;
        model.operators = last->operators;
        write_loop(out, plan, loop, version->name, &model);
    }
}
