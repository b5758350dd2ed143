/* A loop in the making, and the passes that make it. Each returns false to give the loop up. */
#pragma once

#include "transform/loops/loops.h"

enum {
    MOST_UNFOLDED_CLAUSES = 4
};

/* What must hold of a variable; each implies those with fewer bits. */
typedef enum Need {
    NEED_NOTHING = 0,
    NEED_GROUND = 1 << 0,
    NEED_NUMBER = 1 << 1 | NEED_GROUND,
    NEED_INTEGER = 1 << 2 | NEED_NUMBER,
    NEED_MODEST = 1 << 3 | NEED_NUMBER, /* so far from overflow that no loop can add up to it */
} Need;

/* What the analysis knows of an argument. */
typedef struct Known {
    Mode mode; /* in every call */
    Type type;
    bool ever_ground, ever_var, ever_integer, ever_float; /* in some call, as a hint */
} Known;

/* A goal of an iteration, or an if-then-else over lists of them. */
typedef struct Action Action;
struct Action {
    const Term *goal; /* NULL for an if-then-else, or a group */
    GPtrArray *condition;
    GPtrArray *then;      /* alone, in a group */
    GPtrArray *otherwise; /* NULL if it fails */
    Behaviour behaviour;
    double cost;            /* in inferences; builtins count for nothing */
    bool has_early_effects; /* of a goal: it has effects, and may be work all the same */
    GPtrArray *checks;      /* of an action of the rest: a group at its place in the work */
};

/* What a goal does that steps a list or a counter. */
typedef struct Advance {
    const Parameter *driver;
    const Term *result; /* in its clause: the counter's next value, or the list's first cell */
    const Term *bound;  /* unless this holds, it fails or throws; or NULL */
} Advance;

/* An iteration, divided. */
typedef struct Slices {
    GPtrArray *before, *work, *rest; /* of Action */
    GHashTable *held;                /* the variables that the rest may bind */
} Slices;

static inline void slices_clear(Slices *slices)
{
    g_hash_table_unref(slices->held);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Slices, slices_clear)

typedef struct Draft {
    Analysis *analysis;
    Costs *costs;
    const AnnotatorOptions *options;
    double least_work; /* of an iteration, for the loop to gain anything */
    Arena *arena;
    GPtrArray *lists; /* owns those from draft_list */
    Loop *loop;
    const struct Draft *descent; /* if this is the draft of an ascent, that of its recursion */

    const Predicate *recursion; /* the loop's predicate, or the model of its call */
    unsigned first_argument;    /* 1 if a closure comes before the others */
    GPtrArray *calls;           /* of Goal: the recursive ones */
    GPtrArray *holders;         /* of Conjunction: where each of those is */
    GHashTable *advances;       /* from a Goal to its Advance */
    Known *known;               /* by parameter */
    GHashTable *needs;          /* from a variable to its Need, at the entry */
    unsigned variable_count;
    const Variant *supposed; /* whose facts are used; NULL for those of all calls */
    bool reads_before_write; /* as some Node of the iteration does */
    bool trusts_guards; /* the first reading took clauses to exclude each other, with no proof */
    bool works_late;    /* little is done before the recursive call, so the loop has an ascent */
    bool unfolds_all;   /* even a cheap predicate is read in line, if it is handed an accumulator */

    /* Of Action: an iteration that does not end the loop, up to its recursive call and after it. */
    GPtrArray *bounds, *actions, *unwinding;
} Draft;

/* forms.c: the par_ form of a library predicate, or NULL; and whether this call should have it. */
const Functor *form_of_model(const Predicate *model);
bool form_pays(const Draft *search, const Conjunction *conjunction, unsigned at);

/* shape.c: finds the recursive calls, and the role of each parameter. */
bool shape_find(Draft *draft);
/* Under one variant or, given NULL, all that are reached. */
Known shape_known(const Analysis *analysis, const Predicate *predicate, const Variant *variant,
                  unsigned argument);
/* Of the recursion's argument, which is not its closure. */
Parameter *shape_parameter(const Draft *draft, unsigned argument);
/* Whether its clauses may be read in place of a call. */
bool can_unfold(const Draft *draft, const Predicate *predicate);

/* way.c: what a clause does on its way to the recursive call in the conjunction. */
/* The goal that unifies the variable with a list's cell, which is stored; or NULL. */
const Goal *way_find_cell(const Conjunction *holder, const Term *variable, const Term **cell);
/* The goal that gives the variable a number, by is/2 or succ/2; or NULL. */
const Goal *way_find_update(const Conjunction *holder, const Term *variable);
/* The expression that an update computes. */
const Term *update_expression(Arena *arena, const Goal *update, const Term *variable);

/* iteration.c: fills in the bounds and actions. */
bool iteration_read(Draft *draft);

/* entry.c: the modes that the actions need, and the tests of them. */
bool entry_choose_modes(Draft *draft);
void entry_add_tests(const Draft *draft);

/* ascent.c: starts the draft of a recursion's way back up. */
bool ascent_open(const Draft *descent, Draft *ascent);
/* Once the ascent's loop is filled in, does that for the recursion's. */
void ascent_close(const Draft *ascent);

/* kind.c: divides the actions, and fills in the loop. */
bool kind_choose(Draft *draft);

/* slice.c */
typedef enum Slicing {
    SLICING_PURE,    /* the three slices in turn do just what the iteration does */
    SLICING_EFFECTS, /* the same, and the work may have the effects that an early goal may have */
    SLICING_CHECKED, /* they do what the iteration does only once sums_check has passed them */
} Slicing;
Slices slice_iteration(Draft *draft, Slicing slicing);
/* Whether all that the work hands to these goals of the rest is known to be atomic. */
bool slices_hand_over_constants(const Draft *draft, const Slices *slices, const Term *rest);

/* sums.c: adds the checks under which the rest is total, if it is simple arithmetic on numbers
 * that meet the need. Even if it fails, it may have added to the draft's needs. */
bool sums_check(Draft *draft, const Slices *slices, Need need);
/* Whether the expression gives an integer, and never throws, when its variables are integers. */
bool is_integer_expression(const Term *expression);

/* bounds.c */
void bounds_add(Draft *draft, const Term *test);
/* Moves the actions that are bounds to the draft's bounds. */
void bounds_take(Draft *draft, GPtrArray *actions);
/* Adds a bound under which these goals, of Term, fail before they do anything else. */
bool bounds_rule_out(Draft *draft, const GPtrArray *goals);
/* As L \== [] does, where L is a list that goes on. */
bool test_surely_holds(const Term *goal);
/* An arithmetic one. */
bool is_comparison(const Term *goal);

/* actions.c */
GPtrArray *draft_list(const Draft *draft);
const Term *draft_variable(Draft *draft, const char *name);
/* The parameter with this role whose `now` or `next` is the term; or NULL. */
const Parameter *draft_parameter(const Draft *draft, const Term *term, ParameterRole role);
/* Whether it is a fixed parameter, a counter, a list or its element. Those are ground. */
bool draft_is_input(const Draft *draft, const Term *variable);
bool loop_has_role(const Loop *loop, ParameterRole role);
void needs_add(GHashTable *needs, const Term *term, Need need);
Need needs_find(GHashTable *needs, const Term *variable);
/* Appends the goals that test it, of a variable of that type. */
void need_test(const Draft *draft, const Term *variable, Need need, Type type, GPtrArray *actions);

Action *action_new(const Draft *draft, const Term *goal, Behaviour behaviour);
/* It may fail, and does nothing else. */
Action *action_test(const Draft *draft, const Term *test);
Action *action_unify(const Draft *draft, const Term *left, const Term *right, bool may_fail);
Action *action_choice(const Draft *draft, GPtrArray *condition, GPtrArray *then,
                      GPtrArray *otherwise);
const Term *action_term(const Draft *draft, const Action *action);
/* NULL if they come to nothing. */
const Term *actions_term(const Draft *draft, const GPtrArray *actions);
Behaviour actions_behaviour(const GPtrArray *actions);
double actions_cost(const GPtrArray *actions);
/* Whether they cost something, and no less than that. */
bool actions_are_worth(const GPtrArray *actions, double least);
/* What to expect of a goal in a loop, in inferences. */
double goal_cost(const Draft *draft, const Goal *goal);

/* Whether it is fit to be taken apart: not annotated, of ordinary terms, and of modest size. */
bool clause_is_plain(const Clause *clause);
/* It has just one answer, and nothing else of it can be seen. */
bool is_total(Behaviour behaviour);
/* Sets of variables. */
void variables_add(GHashTable *variables, const Term *term);
bool variables_meet(GHashTable *variables, const Term *term);
GHashTable *variables_copy(GHashTable *variables);
/* Removes those that the other set lacks. */
void variables_intersect(GHashTable *variables, GHashTable *others);
