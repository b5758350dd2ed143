/* Turns the term of a body into its tree of goals, and finds what each goal calls. */
#include "program/loader.h"

#include <string.h>

enum {
    /* A construct nested deeper is an unknown goal, so that walks of the tree may recurse. */
    DEEPEST_NESTING = 200
};

typedef struct GoalBuilder {
    Loader *loader;
    Arena *arena;
    Clause *clause;
    GPtrArray *conjunctions;
    GPtrArray *goals;
    GPtrArray *forks; /* the G &> H terms that are in scope */
    GPtrArray *lists; /* the variables that are known by now to be terminals */
    unsigned depth;
    bool generated;
    bool closed;
} GoalBuilder;

static Goal *build_goal(GoalBuilder *builder, const Term *term);

static void *keep_pointers(Arena *arena, const GPtrArray *array)
{
    return arena_copy(arena, array->pdata, array->len * sizeof(void *));
}

static void add_goals(GoalBuilder *builder, const Term *term, GPtrArray *goals)
{
    for (; term_is(term, FUNCTOR(",", 2)); term = term->args[1])
        add_goals(builder, term->args[0], goals);
    Goal *goal = build_goal(builder, term);
    g_ptr_array_add(goals, goal);
    const Term *list = terminals_made_by(builder->clause, goal);
    if (list)
        g_ptr_array_add(builder->lists, (void *)list);
}

static Conjunction *build_conjunction(GoalBuilder *builder, const Term *term, const Goal *parent)
{
    Conjunction *conjunction = ARENA_NEW(builder->arena, Conjunction);
    *conjunction = (Conjunction){
        .id = builder->conjunctions->len,
        .term = term,
        .parent = parent,
        .clause = builder->clause,
        .generated = builder->generated,
        .closed = builder->closed,
    };
    g_ptr_array_add(builder->conjunctions, conjunction);
    if (!term)
        return conjunction;
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    unsigned forks_outside = builder->forks->len, lists_outside = builder->lists->len;
    builder->depth++;
    add_goals(builder, term, goals);
    builder->depth--;
    g_ptr_array_set_size(builder->forks, forks_outside);
    g_ptr_array_set_size(builder->lists, lists_outside);
    conjunction->goals = keep_pointers(builder->arena, goals);
    conjunction->goal_count = goals->len;
    return conjunction;
}

static void build_parts(GoalBuilder *builder, Goal *goal, GoalKind kind, const GPtrArray *terms)
{
    goal->kind = kind;
    goal->part_count = terms->len;
    goal->parts = ARENA_ARRAY(builder->arena, Conjunction *, terms->len);
    for (unsigned i = 0; i < terms->len; i++) {
        const Conjunction *part = goal->parts[i] =
            build_conjunction(builder, g_ptr_array_index(terms, i), goal);
        bool transparent = kind == GOAL_OR || ((kind == GOAL_IF || kind == GOAL_SOFT_IF) && i > 0);
        for (unsigned j = 0; transparent && j < part->goal_count; j++)
            goal->cuts |= part->goals[j]->cuts;
    }
}

static bool is_parallel(const Term *term)
{
    return term_is(term, FUNCTOR("&", 2)) || term_is(term, FUNCTOR("&!", 2));
}

static bool is_search(const Term *term)
{
    return term_is(term, FUNCTOR("&*", 2));
}

static bool is_fork(const Term *term)
{
    return term_is(term, FUNCTOR("&>", 2)) || term_is(term, FUNCTOR("&!>", 2));
}

static bool is_join(const Term *term)
{
    return term_is(term, FUNCTOR("<&", 1)) || term_is(term, FUNCTOR("<&!", 1));
}

static void build_choice(GoalBuilder *builder, Goal *goal, const Term *term)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    const Term *arrow = term_is_or(term) ? term->args[0] : term;
    if (term_is_if_then(arrow)) {
        g_ptr_array_add(parts, arrow->args[0]);
        g_ptr_array_add(parts, arrow->args[1]);
        if (arrow != term)
            g_ptr_array_add(parts, term->args[1]);
        build_parts(builder, goal, term_is(arrow, FUNCTOR("->", 2)) ? GOAL_IF : GOAL_SOFT_IF,
                    parts);
        return;
    }
    for (; term_is_or(term) && !term_is_if_then(term->args[0]); term = term->args[1])
        g_ptr_array_add(parts, term->args[0]);
    g_ptr_array_add(parts, (void *)term);
    build_parts(builder, goal, GOAL_OR, parts);
}

static void build_unknown(GoalBuilder *builder, Goal *goal)
{
    goal->kind = GOAL_UNKNOWN;
    goal->builtin = NULL;
    builder->loader->builds_goals = true;
    mentions_note_data(builder->loader, goal->term);
}

static void build_join(GoalBuilder *builder, Goal *goal, const Term *handle)
{
    for (unsigned i = builder->forks->len; i-- > 0;) {
        const Term *fork = g_ptr_array_index(builder->forks, i);
        if (fork && term_equal(fork->args[1], handle)) {
            g_autoptr(GPtrArray) parts = g_ptr_array_new();
            g_ptr_array_add(parts, fork->args[0]);
            /* Only one join may claim a fork, which also keeps a goal from joining itself. */
            g_ptr_array_index(builder->forks, i) = NULL;
            build_parts(builder, goal, GOAL_JOIN, parts);
            return;
        }
    }
    build_unknown(builder, goal);
}

static void build_annotation(GoalBuilder *builder, Goal *goal, const Term *term)
{
    builder->clause->annotated = true;
    if (is_join(term)) {
        build_join(builder, goal, term->args[0]);
    } else if (is_fork(term)) {
        goal->kind = GOAL_FORK;
        g_ptr_array_add(builder->forks, (void *)term);
        mentions_note_data(builder->loader, term->args[0]); /* it may be joined elsewhere */
    } else {
        g_autoptr(GPtrArray) parts = g_ptr_array_new();
        goal->search = is_search(term);
        for (; goal->search ? is_search(term) : is_parallel(term); term = term->args[1])
            g_ptr_array_add(parts, term->args[0]);
        g_ptr_array_add(parts, (void *)term);
        build_parts(builder, goal, GOAL_PARALLEL, parts);
    }
}

static void build_meta(GoalBuilder *builder, Goal *goal)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    bool bagof = goal->builtin->traits & TRAIT_GROUPS;
    for (unsigned i = 0; i < term_arity(goal->call); i++) {
        const Term *argument = goal->call->args[i];
        if (goal->builtin->signature[i] != '0') {
            mentions_note_data(builder->loader, argument);
            continue;
        }
        while (bagof && term_is(argument, FUNCTOR("^", 2)))
            argument = argument->args[1];
        g_ptr_array_add(parts, (void *)argument);
    }
    GoalBuilder inner = *builder;
    inner.closed |= bagof;
    bool guard = builder->clause->single_sided && goal->id == 0;
    inner.generated |= guard || goal->call != goal->term;
    build_parts(&inner, goal, GOAL_META, parts);
}

/* The closure with more arguments; NULL if it is not callable. */
static const Term *apply(Arena *arena, const Term *closure, Term *const *extra, unsigned count)
{
    const Functor *functor = term_functor(closure);
    if (!functor)
        return NULL;
    if (functor == FUNCTOR(":", 2)) {
        const Term *call = term_is(closure->args[1], functor)
                               ? NULL
                               : apply(arena, closure->args[1], extra, count);
        return call ? term_new(arena, functor, closure->args[0], call) : NULL;
    }
    Term *call =
        term_new_compound(arena, functor_intern(functor->name, functor->arity + count), NULL);
    for (unsigned i = 0; i < functor->arity + count; i++)
        call->args[i] = i < functor->arity ? closure->args[i] : extra[i - functor->arity];
    return call;
}

static const Term *apply_phrase(Arena *arena, const Term *phrase)
{
    const Term *body = phrase->args[0];
    if (term_is_atom(body, &atom_nil) || term_is(body, functor_list))
        return NULL;
    Term *lists[] = {phrase->args[1],
                     term_arity(phrase) == 3 ? phrase->args[2] : term_new_atom(arena, &atom_nil)};
    return apply(arena, body, lists, G_N_ELEMENTS(lists));
}

static void note_arguments(GoalBuilder *builder, const Goal *goal)
{
    const Builtin *builtin = goal->builtin;
    if (builtin && (builtin->rule == RULE_IS || builtin->rule == RULE_COMPARE))
        return; /* an expression is used up where it stands */
    for (unsigned i = 0; i < term_arity(goal->call); i++) {
        const Term *argument = goal->call->args[i];
        bool closure = builtin && builtin->model && builtin->signature[i] == 'G';
        for (unsigned j = 0; closure && j < term_arity(argument); j++)
            mentions_note_data(builder->loader, argument->args[j]);
        if (!closure)
            mentions_note_data(builder->loader, argument);
    }
}

static void resolve(GoalBuilder *builder, Goal *goal, const Term *call);

static void resolve_builtin(GoalBuilder *builder, Goal *goal, const Builtin *builtin)
{
    const Term *call = goal->call;
    GoalBuilder inner = *builder;
    inner.depth++;
    goal->search = builtin_plain_form(term_functor(call));
    builder->clause->annotated |= goal->search;
    if (builtin->signature[0] == 'G')
        call = lambda_lift(builder->loader, builder->clause, call);
    if (builtin->rule == RULE_APPLY) {
        resolve(&inner, goal,
                apply(builder->arena, call->args[0], call->args + 1, term_arity(call) - 1));
        return;
    }
    goal->builtin = builtin = printing_refine(builder->loader->program, builtin, call);
    mentions_note_builtin(builder->loader, builtin, call);
    const bool hides_goals =
        builtin->effects & EFFECT_OUTPUT && printing_calls_goals(builder->loader->program, call);
    if (builtin->rule == RULE_PHRASE) {
        if ((goal->callee = terminals_model(builder->loader, call, builder->lists)))
            goal->kind = GOAL_CALL;
        else
            resolve(&inner, goal, apply_phrase(builder->arena, call));
    } else if (!hides_goals && strchr(builtin->signature, '0')) {
        build_meta(builder, goal);
    } else if (hides_goals || (builtin->model &&
                               !(goal->callee = library_model(builder->loader, builtin, call)))) {
        build_unknown(builder, goal);
    } else {
        goal->kind = goal->callee ? GOAL_CALL : GOAL_BUILTIN;
        goal->lifted = call == goal->call ? NULL : call;
        note_arguments(builder, goal);
    }
}

static void resolve_qualified(GoalBuilder *builder, Goal *goal, const Term *call)
{
    Loader *loader = builder->loader;
    Module *outside = loader->module, *named = modules_find(loader, call->args[0]);
    GoalBuilder inner = *builder;
    inner.depth++;
    loader->module = named ? named : outside;
    resolve(&inner, goal, named ? call->args[1] : NULL);
    loader->module = outside;
}

/* The goals of a model are the library's own, but for the closure that it was given. */
static Meaning meaning_of(const GoalBuilder *builder, const Goal *goal, const Functor *functor)
{
    const Predicate *caller = builder->clause->predicate;
    bool in_model = caller && caller->library && !caller->lambda && !caller->imported;
    if (in_model && goal->call == goal->term)
        return (Meaning){.builtin = builtin_find(functor)};
    return modules_resolve(builder->loader, functor);
}

static void resolve(GoalBuilder *builder, Goal *goal, const Term *call)
{
    const Functor *functor = call ? term_functor(call) : NULL;
    if (!functor || builder->depth > DEEPEST_NESTING) {
        build_unknown(builder, goal);
        return;
    }
    goal->call = call;
    if (functor == FUNCTOR(":", 2)) {
        resolve_qualified(builder, goal, call);
        return;
    }
    Meaning meaning = meaning_of(builder, goal, functor);
    goal->callee =
        meaning.predicate ? meaning.predicate : lambda_predicate(builder->loader, functor);
    if (goal->callee) {
        goal->kind = GOAL_CALL;
        note_arguments(builder, goal);
    } else if (meaning.builtin && meaning.builtin->rule != RULE_UNKNOWN) {
        resolve_builtin(builder, goal, meaning.builtin);
    } else {
        build_unknown(builder, goal);
    }
}

/* Whether a cut may be hidden in it: $/0 is one, and Module:(a, !) holds one. */
static bool may_hide_cut(const Term *term)
{
    const Term *inner = unqualified(term);
    return term_is_atom(inner, ATOM("$")) ||
           (inner != term && (term_is_atom(inner, ATOM("!")) || term_is(inner, FUNCTOR(",", 2)) ||
                              term_is_or(inner) || term_is_if_then(inner)));
}

static Goal *build_goal(GoalBuilder *builder, const Term *term)
{
    Goal *goal = ARENA_NEW(builder->arena, Goal);
    *goal = (Goal){.id = builder->goals->len, .term = term, .call = term};
    g_ptr_array_add(builder->goals, goal);
    if (builder->depth > DEEPEST_NESTING || may_hide_cut(term)) {
        build_unknown(builder, goal);
        goal->cuts = true;
    } else if (term_is_atom(term, ATOM("!"))) {
        goal->kind = GOAL_CUT;
        goal->cuts = true;
    } else if (term_is_or(term) || term_is_if_then(term)) {
        build_choice(builder, goal, term);
    } else if ((is_parallel(term) || is_search(term) || is_fork(term) || is_join(term)) &&
               !loader_defines(builder->loader, term->functor)) {
        build_annotation(builder, goal, term);
    } else {
        resolve(builder, goal, term);
    }
    return goal;
}

void goals_build(Loader *loader, Clause *clause, const Term *body)
{
    g_autoptr(GPtrArray) conjunctions = g_ptr_array_new();
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_autoptr(GPtrArray) forks = g_ptr_array_new();
    g_autoptr(GPtrArray) lists = g_ptr_array_new();
    GoalBuilder builder = {
        .loader = loader,
        .arena = loader->program->arena,
        .clause = clause,
        .conjunctions = conjunctions,
        .goals = goals,
        .forks = forks,
        .lists = lists,
    };
    loader->module = clause->module;
    bool own_head = clause->head && clause->source;
    for (unsigned i = 0; own_head && i < term_arity(clause->head); i++)
        mentions_note_data(loader, clause->head->args[i]);
    clause->body = build_conjunction(&builder, body, NULL);
    clause->conjunctions = keep_pointers(builder.arena, conjunctions);
    clause->conjunction_count = conjunctions->len;
    clause->goals = keep_pointers(builder.arena, goals);
    clause->goal_count = goals->len;
}

bool goal_changes_when_called(const Goal *goal)
{
    for (unsigned i = 0; goal->kind != GOAL_META && i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            if (goal_changes_when_called(goal->parts[i]->goals[j]))
                return true;
    return !term_is_callable(term_without_modules(goal->term)) ||
           term_is(goal->term, FUNCTOR("^", 2));
}
