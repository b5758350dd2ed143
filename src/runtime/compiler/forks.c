/* Code for a published goal.
 *
 *     a(X) & b(Y)    becomes    call a;  join;  call b;  end:
 *
 * which is the sequential code and one comparison. Each Site between the fork and the join lists
 * the Fork, so a machine that is asked for work can find it. The goal is also made into a predicate
 * of its variables, which is compiled only if a worker ever takes it. */
#include "runtime/compiler/translation.h"

#include "runtime/scheduler/tasks.h"

struct Publication {
    const Term *goal;
    Fork *fork;
    CodeValue probe; /* the state that the probes pass on */
};

RuntimePredicate *goal_predicate(const Translation *translation, const Term *goal,
                                 const GPtrArray *variables)
{
    Arena *arena = code_arena();
    const Functor *functor = functor_intern(ATOM("$published"), variables->len);
    StaticClause *clause = arena_copy(arena, translation->clause, sizeof *clause);
    clause->head = term_new_compound(arena, functor, (Term *const *)variables->pdata);
    clause->body = term_new(arena, FUNCTOR("call", 1), goal);
    clause->result = NULL;
    clause->fresh = 0;
    RuntimePredicate *predicate = generated_predicate(functor, translation->predicate->owner);
    predicate->origin = translation->predicate->origin;
    predicate->clauses = g_ptr_array_new();
    g_ptr_array_add(predicate->clauses, clause);
    return predicate;
}

typedef struct Meeting {
    Translation *translation;
    GPtrArray *neighbours; /* variables of the goals beside, that exist at the fork */
} Meeting;

/* A variable that first occurs in both goals must exist before either starts. */
static void meet_variable(const Term *occurrence, void *context)
{
    const Meeting *meeting = context;
    if (state_of(meeting->translation, occurrence)->counted)
        emit_term(meeting->translation, occurrence);
    if (!is_unseen(meeting->translation, occurrence))
        g_ptr_array_add(meeting->neighbours, (gpointer)occurrence);
}

static GPtrArray *meet_neighbours(Translation *translation, const GPtrArray *variables,
                                  const Term *const *beside, size_t count)
{
    Meeting meeting = {translation, g_ptr_array_new()};
    for (guint i = 0; i < variables->len; i++)
        state_of(translation, variables->pdata[i])->counted = 1;
    for (size_t i = 0; i < count; i++)
        term_each_variable(beside[i], meet_variable, &meeting);
    for (guint i = 0; i < variables->len; i++)
        state_of(translation, variables->pdata[i])->counted = 0;
    return meeting.neighbours;
}

static StaticClause *clause_of(const Fork *fork)
{
    return g_ptr_array_index(fork->goal->clauses, 0);
}

Fork *new_fork(const Translation *translation, const Term *goal, const GPtrArray *variables)
{
    Fork *fork = ARENA_NEW(code_arena(), Fork);
    fork->goal = goal_predicate(translation, goal, variables);
    fork->arguments = ARENA_ARRAY(code_arena(), ForkArgument, variables->len);
    for (guint i = 0; i < variables->len; i++) {
        const Term *variable = variables->pdata[i];
        fork->arguments[i].role = is_unseen(translation, variable) ? FORK_OUTPUT : FORK_INPUT;
        fork->arguments[i].name = variable->variable->name;
        if (is_unseen(translation, variable))
            clause_of(fork)->fresh |= variable_bit(variable);
    }
    fork->root_site = (Site){.frame_size = variables->len, .live_count = variables->len};
    fork->source = translation->clause->source;
    fork->span = goal->span;
    fork->is_part_of_block = translation->predicate->owner == OWNER_LIBRARY &&
                             translation->predicate->functor == FUNCTOR("$map_halves", 4);
    return fork;
}

static CodeValue emit_tuple(Translation *translation, const GPtrArray *terms)
{
    const Functor *functor = functor_intern(ATOM("variables"), terms->len);
    Arena *arena = translation->block->arena;
    return emit_term(translation, term_new_compound(arena, functor, (Term *const *)terms->pdata));
}

/* '$probe_fork'(+Fork, +Variables, +Neighbours, -State) */
static CodeValue emit_fork_probe(Translation *translation, const Fork *fork,
                                 const GPtrArray *variables, const GPtrArray *neighbours)
{
    CodeBlock *block = translation->block;
    CodeValue arguments[4] = {block_new_value(block)};
    EMIT(block, set_constant, DEFINE(arguments[0]), CONSTANT(tagged(fork, TAG_INTEGER)));
    arguments[1] = emit_tuple(translation, variables);
    arguments[2] = emit_tuple(translation, neighbours);
    arguments[3] = block_new_value(block);
    use_heap(translation, 1);
    EMIT(block, new_variable, DEFINE(arguments[3]));
    emit_builtin(translation, library_predicate(FUNCTOR("$probe_fork", 4)), arguments);
    return arguments[3];
}

Publication *emit_fork(Translation *translation, const Term *goal, const Term *const *beside,
                       size_t count)
{
    CodeBlock *block = translation->block;
    g_autoptr(GPtrArray) variables = outside_variables(translation, goal);
    g_autoptr(GPtrArray) neighbours = meet_neighbours(translation, variables, beside, count);
    Fork *fork = new_fork(translation, goal, variables);
    translation->meetings++;
    Publication *publication = ARENA_NEW(block->arena, Publication);
    publication->goal = goal;
    publication->fork = fork;
    if (compiler_modes.probes) {
        publication->probe = emit_fork_probe(translation, fork, variables, neighbours);
        return publication;
    }
    if (compiler_modes.counts_forks)
        EMIT(block, count_fork);
    tasks_expect_forks();
    g_ptr_array_add(translation->open_forks, fork);
    return publication;
}

static void emit_probed_join(Translation *translation, const Publication *publication)
{
    emit_builtin(translation, library_predicate(FUNCTOR("$probe_join", 1)), &publication->probe);
    emit_opaque(translation, publication->goal, false);
    emit_builtin(translation, library_predicate(FUNCTOR("$probe_exit", 1)), &publication->probe);
}

/* An input that is fresh at the join has been so since the fork. To know it lets a taken goal call
 * the same variants as one that runs in place. */
static void pass_on_freshness(const Facts *facts, StaticClause *clause)
{
    VariableBits inputs = 0;
    for (unsigned i = 0; i < term_arity(clause->head); i++)
        inputs |= variable_bit(clause->head->args[i]);
    if (!(inputs & facts->holders))
        clause->fresh |= inputs & facts->fresh;
}

static JoinPlan *plan_join(const Translation *translation, Fork *fork)
{
    const Term *head = clause_of(fork)->head;
    JoinPlan *plan = ARENA_NEW(translation->block->arena, JoinPlan);
    *plan = (JoinPlan){
        .fork = fork,
        .arguments = ARENA_ARRAY(translation->block->arena, CodeValue, term_arity(head)),
        .end = new_label(translation),
        .resume = *new_site(translation),
    };
    for (unsigned i = 0; i < term_arity(head); i++)
        plan->arguments[i] = state_of(translation, head->args[i])->value;
    return plan;
}

void emit_in_place(Translation *translation, Fork *fork, const Term *goal, ItemKind kind,
                   bool is_last)
{
    JoinPlan *plan = plan_join(translation, fork);
    block_add(translation->block, kind, OP_join, &(CodeOperand){OPERAND_JOIN, .join = plan}, 1);
    const size_t seen_count = translation->seen->len;
    const Facts facts = translation->path.facts;
    pass_on_freshness(&facts, clause_of(fork));
    emit_opaque(translation, goal, is_last);
    if (is_last) {
        /* Only a taken goal gets any further. */
        forget_seen_after(translation, seen_count);
        translation->path.facts = facts;
    }
    see_variables(translation, clause_of(fork)->head);
    block_place(translation->block, plan->end);
    translation->path.choices = CHOICES_UNKNOWN;
    translation->path.has_called = true;
}

void emit_join(Translation *translation, Publication *publication, bool is_last)
{
    g_ptr_array_remove(translation->open_forks, publication->fork);
    if (compiler_modes.probes)
        emit_probed_join(translation, publication);
    else
        emit_in_place(translation, publication->fork, publication->goal, ITEM_INSTRUCTION, is_last);
    translation->meetings--;
    if (is_last)
        emit_return(translation);
}

/* A cut between the two could remove the choice point that says when to cancel the goal. */
size_t find_join(const Translation *translation, const Term *const *goals, size_t count)
{
    const Owner owner = translation->predicate->owner;
    if (goal_kind(goals[0], owner) != GOAL_FORK)
        return 0;
    const Term *handle = goals[0]->args[1];
    if (!is_unseen(translation, handle) || state_of(translation, handle)->occurrences != 2)
        return 0;
    for (size_t i = 1; i < count && !has_transparent_cut(goals[i]); i++) {
        if (goal_kind(goals[i], owner) == GOAL_JOIN && term_equal(goals[i]->args[0], handle))
            return i;
    }
    return 0;
}
