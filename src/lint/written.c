/* Each fork is followed on its own through the tree of goals. What is carried along is the set of
 * states that its handle may be in, over all the paths that lead there. */
#include "lint/written.h"

#include "program/builtins.h"

enum {
    MOST_GOALS_READ = 1000 /* the overlaps grow with the square of their number */
};

typedef enum HandleState {
    STATE_UNFORKED = 1 << 0,
    STATE_RUNNING = 1 << 1,
    STATE_JOINED = 1 << 2,
    STATE_ELSEWHERE = 1 << 3, /* other code has it, or another fork does */
} HandleState;

/* Of HandleState. Empty where no path leads. */
typedef unsigned States;

typedef struct Follower {
    WrittenForks *written;
    const Vocabulary *vocabulary;
    const Clause *clause;
    const Goal *fork;
    const Conjunction *published; /* NULL if it has no join */
    bool joined;                  /* on some path */
    bool abandoned;               /* on some path, its handle was forked again while it ran */
} Follower;

static AnnotationRole role_of(const Vocabulary *vocabulary, const Goal *goal)
{
    return vocabulary_role(vocabulary, goal->term);
}

static const Term *handle_of(const Goal *fork_or_join)
{
    return fork_or_join->term->args[term_arity(fork_or_join->term) - 1];
}

unsigned written_operands(const Clause *clause, const Goal *goal, Conjunction *const **operands)
{
    for (unsigned id = goal->id; goal->kind == GOAL_FORK && id < clause->goal_count; id++) {
        const Goal *join = clause->goals[id];
        if (join->kind == GOAL_JOIN && join->parts[0]->term == goal->term->args[0]) {
            *operands = join->parts;
            return 1;
        }
    }
    *operands = goal->parts;
    return goal->kind == GOAL_PARALLEL ? goal->part_count : 0;
}

typedef struct HandleUses {
    const Variable *variable;
    unsigned count;
} HandleUses;

static void count_occurrence(const Term *occurrence, void *context)
{
    HandleUses *uses = context;
    uses->count += occurrence->variable->index == uses->variable->index;
}

static unsigned occurrences(const Term *handle, const Term *within)
{
    if (handle->kind != TERM_VARIABLE)
        return 0;
    HandleUses uses = {handle->variable, 0};
    term_each_variable(within, count_occurrence, &uses);
    return uses.count;
}

static void add_fault(WrittenForks *written, HandleFaultKind kind, const Goal *goal)
{
    for (unsigned i = 0; i < written->faults->len; i++)
        if (g_array_index(written->faults, HandleFault, i).goal == goal)
            return;
    HandleFault fault = {kind, goal, handle_of(goal)};
    g_array_append_val(written->faults, fault);
}

static void add_overlap(const Follower *follower, GoalRange beside, GoalRange point)
{
    if (!follower->published)
        return;
    Overlap overlap = {follower->fork, range_of(follower->published), beside, point};
    g_array_append_val(follower->written->overlaps, overlap);
}

/* A path that ends so cancels the goal, which may well be meant. */
static bool never_returns(const Goal *goal)
{
    return goal->builtin &&
           (goal->builtin->rule == RULE_FAIL || (goal->builtin->effects == EFFECT_HALT) ||
            term_is(goal->call, FUNCTOR("throw", 1)));
}

static States follow_fork(Follower *follower, GoalRange at, States states)
{
    const Goal *fork = at.conjunction->goals[at.start];
    if (fork == follower->fork)
        return STATE_RUNNING;
    if (term_equal(handle_of(fork), handle_of(follower->fork))) {
        follower->abandoned |= states & STATE_RUNNING;
        return STATE_ELSEWHERE;
    }
    Conjunction *const *operands;
    if (states & STATE_RUNNING && written_operands(follower->clause, fork, &operands))
        add_overlap(follower, range_of(operands[0]), at);
    return states;
}

static States follow_join(Follower *follower, const Goal *join, States states)
{
    if (!term_equal(handle_of(join), handle_of(follower->fork)))
        return states;
    if (states == STATE_JOINED || states == (STATE_JOINED | STATE_RUNNING))
        add_fault(follower->written, HANDLE_JOINED_TWICE, join);
    if (!(states & STATE_RUNNING))
        return states;
    follower->joined = true;
    return (states & ~STATE_RUNNING) | STATE_JOINED;
}

static States follow(Follower *follower, const Conjunction *conjunction, States states);

static States follow_parts(Follower *follower, const Goal *goal, States states)
{
    bool has_condition = goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF;
    States after = 0;
    if (has_condition) {
        after = follow(follower, goal->parts[1], follow(follower, goal->parts[0], states));
        return after | (goal->part_count > 2 ? follow(follower, goal->parts[2], states) : 0);
    }
    for (unsigned i = 0; i < goal->part_count; i++) {
        States part = follow(follower, goal->parts[i], states);
        if (goal->kind == GOAL_OR)
            after |= part;
        else
            after = states = part ? part : states; /* \+ and catch/3 go on where their goal ends */
    }
    return after;
}

static States follow_goal(Follower *follower, GoalRange at, States states)
{
    const Goal *goal = at.conjunction->goals[at.start];
    AnnotationRole role = role_of(follower->vocabulary, goal);
    if (role == ROLE_FORK)
        return follow_fork(follower, at, states);
    if (role == ROLE_JOIN) {
        /* The joined goal may hold the fork that is followed. Else it was met at its own fork. */
        States inside = follow_parts(follower, goal, STATE_ELSEWHERE);
        return follow_join(follower, goal, states) | (inside & STATE_RUNNING);
    }
    bool has_handle = occurrences(handle_of(follower->fork), goal->term) > 0;
    if (goal->part_count > 0 && (has_handle || goal->kind != GOAL_META))
        return follow_parts(follower, goal, states);
    if (has_handle)
        return STATE_ELSEWHERE;
    if (states & STATE_RUNNING)
        add_overlap(follower, at, at);
    return never_returns(goal) ? 0 : states;
}

static States follow(Follower *follower, const Conjunction *conjunction, States states)
{
    for (unsigned i = 0; states && i < conjunction->goal_count; i++)
        states = follow_goal(follower, (GoalRange){conjunction, i, i + 1}, states);
    return states;
}

/* Whether the handle is anywhere but in forks and joins, so that other code may have it. */
static bool escapes(const Clause *clause, const Vocabulary *vocabulary, const Term *handle)
{
    unsigned uses = 0;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        AnnotationRole role = role_of(vocabulary, clause->goals[id]);
        if (role == ROLE_FORK || role == ROLE_JOIN)
            uses += term_equal(handle_of(clause->goals[id]), handle);
    }
    return occurrences(handle, clause->sentence.term) > uses;
}

static void read_fork(Follower *follower)
{
    const Clause *clause = follower->clause;
    Conjunction *const *operands;
    if (written_operands(clause, follower->fork, &operands))
        follower->published = operands[0];
    bool left_running = follow(follower, clause->body, STATE_UNFORKED) & STATE_RUNNING;
    if ((left_running || follower->abandoned) &&
        !escapes(clause, follower->vocabulary, handle_of(follower->fork)))
        add_fault(follower->written,
                  follower->joined ? HANDLE_NOT_ALWAYS_JOINED : HANDLE_NEVER_JOINED,
                  follower->fork);
}

static void read_join(WrittenForks *written, const Clause *clause, const Vocabulary *vocabulary,
                      const Goal *join)
{
    for (unsigned id = 0; id < join->id; id++)
        if (role_of(vocabulary, clause->goals[id]) == ROLE_FORK &&
            term_equal(handle_of(clause->goals[id]), handle_of(join)))
            return;
    if (join->kind != GOAL_JOIN && !escapes(clause, vocabulary, handle_of(join)))
        add_fault(written, HANDLE_NEVER_FORKED, join);
}

static void read_parallel(WrittenForks *written, const Goal *goal)
{
    for (unsigned later = 1; later < goal->part_count; later++) {
        for (unsigned earlier = 0; earlier < later; earlier++) {
            Overlap overlap = {goal, range_of(goal->parts[later]), range_of(goal->parts[earlier]),
                               range_of(goal->parts[0])};
            g_array_append_val(written->overlaps, overlap);
        }
    }
}

WrittenForks *written_new(const Clause *clause, const Vocabulary *vocabulary)
{
    WrittenForks *written = g_new0(WrittenForks, 1);
    written->overlaps = g_array_new(false, false, sizeof(Overlap));
    written->faults = g_array_new(false, false, sizeof(HandleFault));
    if (clause->goal_count > MOST_GOALS_READ)
        return written;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (goal->kind == GOAL_PARALLEL && !goal->search)
            read_parallel(written, goal);
        else if (goal->kind == GOAL_FORK)
            read_fork(&(Follower){written, vocabulary, clause, .fork = goal});
        else if (role_of(vocabulary, goal) == ROLE_JOIN)
            read_join(written, clause, vocabulary, goal);
    }
    return written;
}

void written_free(WrittenForks *written)
{
    g_array_unref(written->overlaps);
    g_array_unref(written->faults);
    g_free(written);
}
