/* The shape of a recursion: where it calls itself, and what becomes of each argument on the way. */
#include "transform/loops/draft.h"
#include "transform/version.h"

enum {
    MOST_CLAUSES = 16,
    MOST_UNFOLDED_GOALS = 32,
};

/* An argument in the head of a clause, and in one of its recursive calls. */
typedef struct Passage {
    const Conjunction *holder;
    const Term *head;
    const Term *from;
    const Term *to;
    const Term *form;    /* `from`, or the list's cell that it is unified with on the way */
    const Goal *opening; /* the goal that does that; or NULL */
} Passage;

static Passage passage_of(const Draft *draft, unsigned call, unsigned argument)
{
    const Conjunction *holder = g_ptr_array_index(draft->holders, call);
    const Goal *goal = g_ptr_array_index(draft->calls, call);
    const Term *head = holder->clause->head;
    const Term *from = head->args[argument];
    Passage passage = {holder, head, from, goal->call->args[argument], .form = from};
    passage.opening = way_find_cell(holder, from, &passage.form);
    return passage;
}

Parameter *shape_parameter(const Draft *draft, unsigned argument)
{
    return &draft->loop->parameters[argument - draft->first_argument + draft->loop->closure_size];
}

static Known *known_at(const Draft *draft, unsigned argument)
{
    return &draft->known[shape_parameter(draft, argument) - draft->loop->parameters];
}

static void know_call(Known *known, const Pattern *call, unsigned argument, bool is_first)
{
    Mode mode = pattern_mode(call, argument);
    Type type = pattern_type(call, argument);
    known->mode = is_first || known->mode == mode ? mode : MODE_ANY;
    known->type.kinds |= type.kinds;
    known->type.elements |= type.elements;
    known->ever_ground |= mode == MODE_GROUND;
    known->ever_var |= mode == MODE_VAR;
    known->ever_integer |= type_within(type, KIND_INTEGER);
    known->ever_float |= type_within(type, KIND_NUMBER | KIND_OTHER) && (type.kinds & KIND_FLOAT);
}

Known shape_known(const Analysis *analysis, const Predicate *predicate, const Variant *variant,
                  unsigned argument)
{
    Known known = {0};
    const GPtrArray *all = analysis_variants(analysis, predicate);
    if (variant)
        know_call(&known, variant->call, argument, true);
    for (unsigned i = 0; !variant && i < all->len; i++)
        know_call(&known, ((const Variant *)all->pdata[i])->call, argument, i == 0);
    return known;
}

/* The conjunction's first recursive call, or those in the if-then-else that ends it. Those that
 * have goals after them are counted. */
static void find_calls_in(Draft *draft, const Conjunction *conjunction, unsigned *inner_count)
{
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        bool is_last = i + 1 == conjunction->goal_count;
        if (goal->callee == draft->recursion) {
            g_ptr_array_add(draft->calls, (void *)goal);
            g_ptr_array_add(draft->holders, (void *)conjunction);
            *inner_count += !is_last;
            return;
        }
        for (unsigned part = 1; is_last && goal->kind == GOAL_IF && part < goal->part_count; part++)
            find_calls_in(draft, goal->parts[part], inner_count);
    }
}

/* There must be no others, so that an iteration makes one at most. All but one must be last. */
static bool find_calls(Draft *draft)
{
    const Predicate *recursion = draft->recursion;
    unsigned count = 0, inner_count = 0;
    for (unsigned number = 0; number < recursion->clauses->len; number++) {
        const Clause *clause = predicate_clause(recursion, number);
        find_calls_in(draft, clause->body, &inner_count);
        for (unsigned id = 0; id < clause->goal_count; id++)
            count += clause->goals[id]->callee == recursion;
    }
    draft->loop->unwinds = inner_count > 0;
    return count > 0 && count == draft->calls->len && inner_count <= 1;
}

static bool always(const Draft *draft, unsigned argument, bool (*holds)(Passage))
{
    for (unsigned call = 0; call < draft->calls->len; call++)
        if (!holds(passage_of(draft, call, argument)))
            return false;
    return true;
}

static bool stays_fixed(Passage passage)
{
    return term_is_same_variable(passage.from, passage.to);
}

static bool drops_element(Passage passage)
{
    return term_is(passage.form, functor_list) && !passage.form->quoted &&
           term_equal(passage.form->args[1], passage.to);
}

static void add_advance(const Draft *draft, const Goal *goal, Advance advance)
{
    g_hash_table_insert(draft->advances, (void *)goal,
                        arena_copy(draft->arena, &advance, sizeof advance));
}

/* The expression over the `now` of this parameter and of fixed ones; NULL if it needs more. */
static const Term *over_parameters(const Draft *draft, const Term *term, const Term *head,
                                   unsigned argument)
{
    if (term->kind == TERM_VARIABLE) {
        for (unsigned i = draft->first_argument; i < term_arity(head); i++)
            if (term_equal(head->args[i], term) &&
                (i == argument || shape_parameter(draft, i)->role == PARAMETER_FIXED))
                return shape_parameter(draft, i)->now;
        return NULL;
    }
    if (term->kind != TERM_COMPOUND)
        return term;
    Term *copy = term_new_compound(draft->arena, term->functor, NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!(copy->args[i] = (Term *)over_parameters(draft, term->args[i], head, argument)))
            return NULL;
    return copy;
}

/* What is added to the counter or taken from it, if that is a constant or a variable; or NULL. */
static const Term *stride_of(const Term *expression, const Term *counter)
{
    if (!term_is(expression, FUNCTOR("+", 2)) && !term_is(expression, FUNCTOR("-", 2)))
        return NULL;
    const Term *stride = NULL;
    if (expression->args[0] == counter)
        stride = expression->args[1];
    else if (expression->args[1] == counter)
        stride = expression->args[0];
    return stride && stride != counter && stride->kind != TERM_COMPOUND ? stride : NULL;
}

/* What makes the update safe to compute far ahead: it must not throw, nor grow fast. */
static Need need_of_update(const Term *expression, const Term *counter, const Known *known)
{
    const Term *stride = stride_of(expression, counter);
    if (stride && stride->kind == TERM_FLOAT)
        return ABS(stride->real) < G_MAXFLOAT ? NEED_MODEST : NEED_NOTHING;
    if (!is_integer_expression(expression))
        return NEED_NOTHING;
    if (!stride)
        return term_is(expression, FUNCTOR("mod", 2)) ? NEED_INTEGER : NEED_NOTHING;
    bool is_in_doubt = stride->kind == TERM_VARIABLE && !known->ever_integer;
    return known->ever_float || is_in_doubt ? NEED_MODEST : NEED_INTEGER;
}

/* What every recursive call computes for the argument, over parameters; or NULL. */
static const Term *common_update(const Draft *draft, unsigned argument)
{
    const Term *expression = NULL;
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        const Goal *update = way_find_update(passage.holder, passage.to);
        if (!update || g_hash_table_contains(draft->advances, update))
            return NULL;
        const Term *here = over_parameters(
            draft, update_expression(draft->arena, update, passage.to), passage.head, argument);
        if (!here || (expression && !term_equal(here, expression)))
            return NULL;
        expression = here;
    }
    return expression;
}

/* succ/2 steps only from one natural number to another. */
static const Term *bound_of_succ(const Draft *draft, const Term *expression, const Term *counter)
{
    bool counts_up = term_is(expression, FUNCTOR("+", 2));
    return term_new(draft->arena, counts_up ? FUNCTOR(">=", 2) : FUNCTOR(">", 2), counter,
                    term_new_integer(draft->arena, 0));
}

static bool becomes_counter(Draft *draft, unsigned argument)
{
    Parameter *counter = shape_parameter(draft, argument);
    const Term *expression = common_update(draft, argument);
    Need need = expression ? need_of_update(expression, counter->now, known_at(draft, argument))
                           : NEED_NOTHING;
    if (need == NEED_NOTHING)
        return false;
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        const Goal *update = way_find_update(passage.holder, passage.to);
        Advance advance = {counter, .result = passage.to};
        if (term_is(update->term, FUNCTOR("succ", 2))) {
            advance.bound = bound_of_succ(draft, expression, counter->now);
            need = NEED_INTEGER;
        }
        add_advance(draft, update, advance);
    }
    needs_add(draft->needs, counter->now, need);
    needs_add(draft->needs, expression, need);
    counter->update = term_new(draft->arena, FUNCTOR("is", 2), counter->next, expression);
    return true;
}

/* Whether some goal has the term where results usually go: last, or left of `is` or `=`. */
static bool looks_computed(const Clause *clause, const Term *term)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (looks_computed(clause, term->args[i]))
            return true;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        const Term *call = goal->call;
        bool assigns = term_is(call, FUNCTOR("is", 2)) || term_is(call, FUNCTOR("=", 2));
        bool returns = goal->kind != GOAL_IF && goal->callee != clause->predicate &&
                       term_arity(call) >= 2 && !assigns && !is_comparison(call);
        if ((assigns && term_is_same_variable(call->args[0], term)) ||
            (returns && term_is_same_variable(call->args[term_arity(call) - 1], term)))
            return true;
    }
    return false;
}

/* Where the modes do not tell, this is a guess, and the loop's entry tests it. */
static bool is_output(const Draft *draft, unsigned argument, bool is_driven)
{
    const Known *known = known_at(draft, argument);
    if (known->ever_var != known->ever_ground)
        return known->ever_var;
    if (!is_driven)
        return false;
    bool is_walked = always(draft, argument, drops_element);
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        if (passage.to->kind != TERM_VARIABLE)
            return false;
        if (drops_element(passage) && !is_walked)
            return true;
        const Term *made = is_walked ? passage.form->args[0] : passage.from;
        bool is_stored = is_walked || draft->loop->unwinds ||
                         !looks_computed(passage.holder->clause, passage.to);
        if (is_stored && looks_computed(passage.holder->clause, made))
            return true;
    }
    return false;
}

static const char *name_of(const Term *term, const char *otherwise)
{
    bool is_named = term->kind == TERM_VARIABLE && term->variable->name;
    return is_named ? term->variable->name : otherwise;
}

static void name_parameter(Draft *draft, unsigned argument)
{
    Parameter *parameter = shape_parameter(draft, argument);
    Passage passage = passage_of(draft, 0, argument);
    const char *name = name_of(passage.from, name_of(passage.to, "State"));
    bool is_fixed = always(draft, argument, stays_fixed);
    parameter->role = is_fixed ? PARAMETER_FIXED : PARAMETER_CARRIED;
    parameter->now = draft_variable(draft, name);
    parameter->next = is_fixed ? parameter->now : draft_variable(draft, name_of(passage.to, name));
    *known_at(draft, argument) = shape_known(draft->analysis, draft->recursion, NULL, argument);
}

/* Collects what the call has for each variable of the model's closure. */
static void find_captured(const Term *model, const Term *closure, GPtrArray *captured)
{
    if (model->kind == TERM_VARIABLE)
        g_ptr_array_add(captured, (void *)closure);
    for (unsigned i = 0; i < term_arity(model); i++)
        find_captured(model->args[i], closure->args[i], captured);
}

static void make_parameters(Draft *draft)
{
    Loop *loop = draft->loop;
    unsigned arity = draft->recursion->functor->arity;
    g_autoptr(GPtrArray) captured = g_ptr_array_new();
    if (loop->call)
        find_captured(passage_of(draft, 0, 0).from,
                      (loop->call->lifted ? loop->call->lifted : loop->call->call)->args[0],
                      captured);
    loop->closure_size = captured->len;
    loop->parameter_count = captured->len + arity - draft->first_argument;
    loop->parameters = ARENA_ARRAY(draft->arena, Parameter, loop->parameter_count);
    draft->known = ARENA_ARRAY(draft->arena, Known, loop->parameter_count);
    for (unsigned i = 0; i < captured->len; i++) {
        const Term *variable = draft_variable(draft, name_of(captured->pdata[i], "Given"));
        loop->parameters[i] = (Parameter){PARAMETER_FIXED, .now = variable, .next = variable};
        draft->known[i].type = TYPE_ANY;
        needs_add(draft->needs, variable, NEED_GROUND);
    }
    for (unsigned i = draft->first_argument; i < arity; i++)
        name_parameter(draft, i);
}

static void make_list(Draft *draft, unsigned argument)
{
    Parameter *list = shape_parameter(draft, argument);
    list->role = PARAMETER_LIST;
    list->element =
        draft_variable(draft, name_of(passage_of(draft, 0, argument).form->args[0], "Element"));
    needs_add(draft->needs, list->now, NEED_GROUND);
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        if (passage.opening)
            add_advance(draft, passage.opening, (Advance){list, .result = passage.form});
    }
}

bool shape_find(Draft *draft)
{
    if (draft->recursion->clauses->len > MOST_CLAUSES || !find_calls(draft))
        return false;
    make_parameters(draft);
    if (draft->loop->unwinds && draft->calls->len > 1)
        draft->loop->returns = draft_variable(draft, "Returns");
    bool is_driven = false;
    for (unsigned i = draft->first_argument; i < draft->recursion->functor->arity; i++) {
        Parameter *parameter = shape_parameter(draft, i);
        if (parameter->role == PARAMETER_FIXED)
            continue;
        if (is_output(draft, i, is_driven)) {
            parameter->role = PARAMETER_OUTPUT;
        } else if (always(draft, i, drops_element)) {
            make_list(draft, i);
            is_driven = true;
        } else if (becomes_counter(draft, i)) {
            parameter->role = PARAMETER_COUNTER;
            is_driven = true;
        }
    }
    return is_driven;
}

bool can_unfold(const Draft *draft, const Predicate *predicate)
{
    if (predicate->lambda)
        return true;
    if (predicate->clauses->len > MOST_UNFOLDED_CLAUSES)
        return false;
    unsigned goal_count = 0;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(predicate, number);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->callee == predicate)
                return false;
        if (!clause_is_plain(clause))
            return false;
        goal_count += clause->goal_count;
    }
    return goal_count <= MOST_UNFOLDED_GOALS &&
           predicate_can_be_copied(analysis_program(draft->analysis), predicate);
}
