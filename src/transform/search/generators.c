#include "transform/search/generators.h"

#include "analyses/graph_details.h"
#include "transform/search/alternatives.h"

struct Generators {
    Analysis *analysis;
    const Costs *costs;
    const Usage *usage;
    Likelihood *choices; /* by Predicate.id: whether its clauses come down to a choice */
};

/* The answers that are assumed where the text does not tell. */
enum {
    FEW = 8,    /* of a look-up by key, or of a few rules */
    SOME = 32,  /* of a list, or of a linear recursion */
    MANY = 1000 /* of a range, a whole table, or a tree of choices */
};

/* A library predicate that enumerates. Arguments are digits, and count from 1. */
typedef struct Enumerator {
    const char *name;
    unsigned arity;
    const char *chosen; /* it has several answers if all these arguments are unbound */
    unsigned count;
    char list; /* if this argument is a list that is written out, its length is the count */
} Enumerator;

static const Enumerator enumerators[] = {
    {"between", 3, "3", MANY, 0},        {"member", 2, "1", SOME, '2'},
    {"select", 3, "1", SOME, '2'},       {"select", 4, "1", SOME, '2'},
    {"nth0", 3, "1", SOME, '2'},         {"nth1", 3, "1", SOME, '2'},
    {"nth0", 4, "1", SOME, '2'},         {"nth1", 4, "1", SOME, '2'},
    {"nextto", 3, "12", SOME, '3'},      {"append", 3, "12", SOME, '3'},
    {"prefix", 2, "1", SOME, '2'},       {"permutation", 2, "2", MANY, 0},
    {"length", 2, "12", FEW, 0},         {"arg", 3, "1", FEW, 0},
    {"sub_term", 2, "1", SOME, 0},       {"sub_atom", 5, "24", SOME, 0},
    {"sub_string", 5, "24", SOME, 0},    {"atom_concat", 3, "12", SOME, 0},
    {"gen_assoc", 3, "1", SOME, 0},      {"rb_in", 3, "1", SOME, 0},
    {"clause", 2, "2", FEW, 0},          {"recorded", 2, "2", SOME, 0},
    {"string_concat", 3, "12", SOME, 0},
};

static const Answers ONE_ANSWER = {GENERATES_NEVER, 1, true};

static const Enumerator *find_enumerator(const Functor *functor)
{
    for (size_t i = 0; i < G_N_ELEMENTS(enumerators); i++)
        if (enumerators[i].arity == functor->arity &&
            g_str_equal(enumerators[i].name, functor->name->text))
            return &enumerators[i];
    return NULL;
}

/* The arguments that the analysis does not know to be ground. */
static Positions open_arguments(const Graph *graph, unsigned node)
{
    const Sharing *sharing = graph->details->facts[node].sharing;
    const Term *call = graph->nodes[node].goal->call;
    Positions open = 0;
    for (unsigned i = 0; sharing && i < MIN(term_arity(call), MOST_ARGUMENTS); i++)
        if (varset_meets(sharing->nonground, argument_of(call->args[i]).variables))
            open |= position(i);
    return open;
}

/* 0 unless the text tells. */
static double written_count(const Enumerator *row, const Term *call)
{
    Term *const *args = call->args;
    if (call->functor == FUNCTOR("between", 3) && args[0]->kind == TERM_INTEGER) {
        if (args[1]->kind == TERM_INTEGER)
            return MAX((double)args[1]->integer - (double)args[0]->integer + 1, 1);
        return args[1]->kind == TERM_ATOM ? (double)MANY * MANY : 0;
    }
    if (!row->list)
        return 0;
    unsigned length = 0;
    const Term *list = args[row->list - '1'];
    for (; term_is(list, functor_list); list = list->args[1])
        length++;
    return term_is_atom(list, &atom_nil) ? length : 0;
}

static Answers answers_of_library(const Goal *goal, const GoalUsage *use, Positions open)
{
    const Enumerator *row = find_enumerator(term_functor(goal->call));
    if (!row)
        return ONE_ANSWER;
    Positions chosen = 0;
    for (const char *digit = row->chosen; *digit; digit++)
        chosen |= position(*digit - '1');
    double count = written_count(row, goal->call);
    Answers answers = {GENERATES_LIKELY, count > 0 ? count : row->count, count > 0};
    if (count == 1 || (chosen & ~open))
        return ONE_ANSWER;
    /* A pattern that is partly bound is a look-up. */
    if (!(chosen & ~use->outputs) && !(chosen & use->inputs))
        return answers;
    bool fills_holes = row->list && !row->chosen[1] && goal->builtin->signature[0] != 'i';
    if (row->count == MANY || (fills_holes && answers.counted))
        return answers;
    return fills_holes ? (Answers){GENERATES_PERHAPS, FEW, false} : ONE_ANSWER;
}

static bool is_table(const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        if (predicate_clause(predicate, i)->goal_count > 0)
            return false;
    return true;
}

static bool repeats_on_ground_inputs(Analysis *analysis, const Goal *goal, Positions outputs)
{
    unsigned arity = goal->callee->functor->arity;
    if (arity > MOST_ARGUMENTS || arity != term_arity(goal->call))
        return false;
    Mode modes[MOST_ARGUMENTS];
    for (unsigned i = 0; i < arity; i++) {
        bool bare = goal->call->args[i]->kind == TERM_VARIABLE;
        modes[i] = !(outputs & position(i)) ? MODE_GROUND : bare ? MODE_VAR : MODE_ANY;
    }
    return analysis_suppose(analysis, goal->callee, modes)->behaviour.may_repeat;
}

/* Many a dynamic predicate holds one fact, a setting or a counter, and is asked for one answer. */
static Answers answers_of_dynamic(const Goal *goal, const GoalUsage *use, Positions outputs)
{
    bool whole = outputs == positions_below(MIN(term_arity(goal->call), MOST_ARGUMENTS));
    if (!outputs)
        return ONE_ANSWER;
    return (Answers){use->demand == DEMAND_ALL ? GENERATES_LIKELY : GENERATES_PERHAPS,
                     whole ? MANY : FEW, false};
}

static Answers answers_of_call(const Generators *generators, const Goal *goal, const GoalUsage *use,
                               Positions open)
{
    const Predicate *callee = goal->callee;
    Positions outputs = use->outputs & open;
    if (callee->dynamic)
        return answers_of_dynamic(goal, use, outputs);
    if (callee->clauses->len > 1 && !outputs && is_table(callee))
        return open && term_arity(goal->call) == 1
                   ? (Answers){GENERATES_PERHAPS, callee->clauses->len, false}
                   : ONE_ANSWER;
    Likelihood most = outputs ? GENERATES_LIKELY : GENERATES_PERHAPS;
    Answers answers = {MIN(generators->choices[callee->id], most), FEW, false};
    if (answers.likelihood == GENERATES_NEVER)
        return ONE_ANSWER;
    if (costs_of_goal(generators->costs, goal)->class > COST_LINEAR)
        answers.count = MANY;
    else if (callee->reaches_recursion)
        answers.count = SOME;
    else if (!use->inputs)
        answers.count = MAX(callee->clauses->len, is_table(callee) ? 1 : FEW);
    return answers;
}

/* An alternative that ends in `fail` has no answer, and one that starts with a test is a case. */
static Answers answers_of_disjunction(const Generators *generators, const Clause *clause,
                                      const Goal *goal)
{
    unsigned count = 0;
    for (unsigned i = 0; i < goal->part_count; i++) {
        const Conjunction *part = goal->parts[i];
        const Goal *last = part->goals[part->goal_count - 1];
        count += (last->kind != GOAL_BUILTIN || last->builtin->rule != RULE_FAIL) &&
                 usage_of_goal(generators->usage, clause, part->goals[0])->outputs;
    }
    return count > 1 && !goal->cuts ? (Answers){GENERATES_LIKELY, count, false} : ONE_ANSWER;
}

static bool is_library_call(const Goal *goal)
{
    return goal->builtin && goal->kind != GOAL_META && goal->builtin->signature[0] != 'G';
}

/* By the text alone. Only the `open` arguments may hold a variable. */
static Answers answers_of_goal(const Generators *generators, const Clause *clause, const Goal *goal,
                               Positions open)
{
    const GoalUsage *use = usage_of_goal(generators->usage, clause, goal);
    if (goal->kind == GOAL_OR)
        return answers_of_disjunction(generators, clause, goal);
    if (is_library_call(goal))
        return answers_of_library(goal, use, open);
    return goal->kind == GOAL_CALL ? answers_of_call(generators, goal, use, open) : ONE_ANSWER;
}

/* The choices that are left when the conjunction ends. */
static Likelihood choice_in(const Generators *generators, const Conjunction *conjunction)
{
    Likelihood most = GENERATES_NEVER;
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        Answers answers = answers_of_goal(generators, conjunction->clause, goal, ~(Positions)0);
        most = goal->kind == GOAL_CUT ? GENERATES_NEVER : MAX(most, answers.likelihood);
        for (unsigned j = goal->kind == GOAL_IF; goal->kind != GOAL_META && j < goal->part_count;
             j++) {
            Likelihood inner = choice_in(generators, goal->parts[j]);
            most = MAX(most, inner);
        }
    }
    return most;
}

/* Returns whether it found more of a choice than was known. */
static bool survey_predicate(const Generators *generators, const Predicate *predicate)
{
    Likelihood *known = &generators->choices[predicate->id], before = *known;
    for (unsigned i = 0; *known != GENERATES_LIKELY && i < predicate->clauses->len; i++) {
        Likelihood found = choice_in(generators, predicate_clause(predicate, i)->body);
        *known = MAX(*known, found);
    }
    return *known != before;
}

Generators *generators_new(Analysis *analysis, const Costs *costs, const Usage *usage)
{
    const GPtrArray *predicates = analysis_program(analysis)->predicates;
    Generators *generators = g_new(Generators, 1);
    *generators = (Generators){analysis, costs, usage, g_new0(Likelihood, predicates->len + 1)};
    for (unsigned id = 0; id < predicates->len; id++)
        if (predicate_has_alternatives(usage, predicates->pdata[id]))
            generators->choices[id] = GENERATES_LIKELY;
    /* Callees mostly come after their callers, so this takes few rounds. */
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned id = predicates->len; id-- > 0;)
            changed |= survey_predicate(generators, predicates->pdata[id]);
        for (unsigned id = 0; changed && id < predicates->len; id++)
            survey_predicate(generators, predicates->pdata[id]);
    }
    return generators;
}

void generators_free(Generators *generators)
{
    g_free(generators->choices);
    g_free(generators);
}

Answers generators_answers(const Generators *generators, const Graph *graph, unsigned node)
{
    const Clause *clause = graph->conjunction->clause;
    const Goal *goal = graph->nodes[node].goal;
    const GoalUsage *use = usage_of_goal(generators->usage, clause, goal);
    Positions open = graph->nodes[node].behaviour.may_repeat ? open_arguments(graph, node) : 0;
    if (!open)
        return ONE_ANSWER;
    /* What cannot be seen is taken for a generator only where it stands in the place of one. */
    bool unseen = goal->kind == GOAL_UNKNOWN ||
                  (goal->callee && goal->callee->opaque && !goal->callee->dynamic);
    if (unseen && use->outputs && use->demand == DEMAND_ALL && node == 0 &&
        graph->conjunction->parent)
        return (Answers){GENERATES_LIKELY, SOME, false};
    Answers answers = answers_of_goal(generators, clause, goal, open);
    bool has_rules = goal->kind == GOAL_CALL && !is_library_call(goal) && !goal->callee->dynamic &&
                     (use->outputs & open || !is_table(goal->callee));
    if (answers.likelihood != GENERATES_NEVER && has_rules &&
        !repeats_on_ground_inputs(generators->analysis, goal, use->outputs & open))
        return ONE_ANSWER;
    return answers;
}
