/* A lambda is analysed as a predicate of its own. In maplist([X, Y]>>add(K, X, Y), Xs, Ys) the
 * closure is taken to be '>>1'(K), where
 *
 *     '>>1'(K, A1, A2) :- copy_term(K, Copy), '>>1 body'(Copy, A1, A2).
 *     '>>1 body'(K, X, Y) :- add(K, X, Y).
 *
 * A lambda is copied before each call. So a variable that occurs only in lambdas is never bound,
 * and is left out of the closure; and one that is named in Free/Parameters is passed as it is.
 *
 * Once library(yall) is loaded, SWI-Prolog may compile a lambda instead, and K is then a new
 * variable in it. Where that may happen and would matter, the lambda stays an unknown goal. */
#include "program/loader.h"
#include "syntax/build.h"

enum {
    MOST_LAMBDA_ARGUMENTS = 7,
    DEEPEST_CLOSURE = 4,
};

typedef struct Lambda {
    const Clause *clause; /* that holds it */
    const Term *parameters;
    const Term *body;
    const Term *closure; /* its arguments are the free variables, and then the copied ones */
    unsigned free_count;
} Lambda;

/* Whether a closure with this name and arity, once completed, calls the library's predicate. */
static bool names_no_own_predicate(const Loader *loader, const Functor *functor)
{
    for (unsigned extra = 0; extra <= MOST_LAMBDA_ARGUMENTS; extra++)
        if (loader_defines(loader, functor_intern(functor->name, functor->arity + extra)))
            return false;
    return true;
}

static const Term *parameters_of(const Term *lambda)
{
    return term_is(lambda->args[0], FUNCTOR("/", 2)) ? lambda->args[0]->args[1] : lambda->args[0];
}

/* SWI-Prolog raises an error for free variables that are not in braces. */
static bool has_valid_free_part(const Loader *loader, const Term *lambda)
{
    if (parameters_of(lambda) == lambda->args[0] || loader->program->dialect != DIALECT_SWI)
        return true;
    const Term *free_part = lambda->args[0]->args[0];
    return term_is(free_part, FUNCTOR("{}", 1)) || term_is_atom(free_part, ATOM("{}"));
}

static bool is_lambda(const Loader *loader, const Term *term)
{
    if (!term_is(term, FUNCTOR(">>", 2)) || !names_no_own_predicate(loader, term->functor) ||
        !has_valid_free_part(loader, term))
        return false;
    const Term *rest = parameters_of(term);
    while (term_is(rest, functor_list))
        rest = rest->args[1];
    return term_is_atom(rest, &atom_nil);
}

/* As maplist(G) and foldl(G, Xs, 0, Sum) do. */
static bool starts_with_closure(const Loader *loader, const Term *term)
{
    for (unsigned extra = 0; term_arity(term) > 0 && extra <= DEEPEST_CLOSURE; extra++) {
        const Builtin *row =
            builtin_find(functor_intern(term->functor->name, term_arity(term) + extra));
        if (row && row->signature[0] == 'G')
            return names_no_own_predicate(loader, term->functor);
    }
    return false;
}

static void mark_variable(const Term *occurrence, void *marks)
{
    ((bool *)marks)[occurrence->variable->index] = true;
}

static void mark_free_variables(const Term *lambda, bool *marks)
{
    if (parameters_of(lambda) != lambda->args[0])
        term_each_variable(lambda->args[0]->args[0], mark_variable, marks);
}

static bool is_goal_argument(const Loader *loader, const Term *goal, unsigned argument)
{
    if (term_is(goal, FUNCTOR(",", 2)) || term_is(goal, FUNCTOR(";", 2)) || term_is_if_then(goal))
        return true;
    const Builtin *row = builtin_find(goal->functor);
    if (row && row->signature[argument] == '0')
        return !(row->traits & TRAIT_GROUPS) && !loader_defines(loader, goal->functor);
    return argument == 0 && starts_with_closure(loader, goal);
}

/* Marks the variables that the goal may bind: all but those of the lambdas that it only calls. */
static void mark_bindable(const Loader *loader, const Term *goal, bool *marks)
{
    while (goal->kind == TERM_COMPOUND && !is_lambda(loader, goal)) {
        const Term *last_goal = NULL;
        for (unsigned i = 0; i < term_arity(goal); i++) {
            if (!is_goal_argument(loader, goal, i)) {
                term_each_variable(goal->args[i], mark_variable, marks);
                continue;
            }
            if (last_goal)
                mark_bindable(loader, last_goal, marks);
            last_goal = goal->args[i];
        }
        if (!last_goal)
            return;
        goal = last_goal;
    }
    if (goal->kind == TERM_COMPOUND)
        mark_free_variables(goal, marks);
    else
        term_each_variable(goal, mark_variable, marks);
}

/* By variable. It is worked out once for all the lambdas of a clause. */
static const bool *bindable_in(const Loader *loader, const Clause *clause)
{
    bool *marks = g_hash_table_lookup(loader->bindable, clause);
    if (marks)
        return marks;
    marks = ARENA_ARRAY(loader->program->arena, bool, clause->sentence.variable_count);
    if (term_is(clause->sentence.term, FUNCTOR(":-", 2)) && clause->head) {
        term_each_variable(clause->head, mark_variable, marks);
        mark_bindable(loader, clause->sentence.term->args[1], marks);
    } else {
        term_each_variable(clause->sentence.term, mark_variable, marks);
    }
    g_hash_table_insert(loader->bindable, (void *)clause, marks);
    return marks;
}

static bool is_name_in_use(const Atom *name, const void *context)
{
    const Loader *loader = context;
    return program_uses_name(loader->program, name) || g_hash_table_contains(loader->lambdas, name);
}

static const Atom *unused_name(const Loader *loader)
{
    g_autoptr(Namer) namer = namer_new(is_name_in_use, loader);
    return namer_numbered(namer, ">>", g_hash_table_size(loader->lambdas) + 1);
}

/* Whether library(yall) may be loaded when the clause is read, and so compile its lambdas. SWI-
 * Prolog autoloads it if an earlier directive calls a lambda. */
static bool may_be_compiled(const Loader *loader, const Clause *clause)
{
    return loader->loads_yall || (loader->program->dialect == DIALECT_SWI && clause->stage > 0);
}

static const Term *lift(Loader *loader, const Clause *clause, const Term *term)
{
    Arena *arena = loader->program->arena;
    unsigned count = clause->sentence.variable_count;
    g_autofree bool *inside = g_new0(bool, count);
    g_autofree bool *is_free = g_new0(bool, count);
    const bool *bindable = bindable_in(loader, clause);
    term_each_variable(term, mark_variable, inside);
    mark_free_variables(term, is_free);

    g_autoptr(GPtrArray) captured = g_ptr_array_new();
    for (unsigned i = 0; i < count; i++)
        if (is_free[i])
            g_ptr_array_add(captured, clause->sentence.variables[i]);
    unsigned free_count = captured->len;
    for (unsigned i = 0; i < count; i++)
        if (inside[i] && bindable[i] && !is_free[i])
            g_ptr_array_add(captured, clause->sentence.variables[i]);
    if (captured->len > free_count && may_be_compiled(loader, clause))
        return term;

    const Atom *name = unused_name(loader);
    Lambda *lambda = ARENA_NEW(arena, Lambda);
    *lambda = (Lambda){
        clause, parameters_of(term), term->args[1],
        term_new_compound(arena, functor_intern(name, captured->len), (Term **)captured->pdata),
        free_count};
    g_hash_table_insert(loader->lambdas, (void *)name, lambda);
    return lambda->closure;
}

static const Term *lift_first(Loader *loader, const Clause *clause, const Term *call,
                              unsigned depth)
{
    const Term *closure = call->args[0];
    if (is_lambda(loader, closure))
        closure = lift(loader, clause, closure);
    else if (depth < DEEPEST_CLOSURE && starts_with_closure(loader, closure))
        closure = lift_first(loader, clause, closure, depth + 1);
    if (closure == call->args[0])
        return call;
    Term *lifted = term_new_compound(loader->program->arena, call->functor, call->args);
    lifted->args[0] = (Term *)closure;
    return lifted;
}

const Term *lambda_lift(Loader *loader, const Clause *clause, const Term *call)
{
    return lift_first(loader, clause, call, 0);
}

/* A clause in the making, which has the variables of the one that holds the lambda, and more. */
typedef struct LambdaClause {
    Loader *loader;
    Arena *arena;
    GPtrArray *variables;
} LambdaClause;

static Term *new_variable(LambdaClause *draft)
{
    return term_add_variable(draft->arena, NULL, draft->variables);
}

static Predicate *define(const LambdaClause *draft, Term *head, const Term *body)
{
    Predicate *predicate = loader_new_predicate(draft->loader, term_functor(head));
    predicate->library = predicate->lambda = true;
    predicate->frozen = "it is a lambda";
    Sentence sentence = {
        .term = BUILD(draft->arena, ":-", head, body),
        .variables = (Term **)arena_copy(draft->arena, (void *)draft->variables->pdata,
                                         draft->variables->len * sizeof(Term *)),
        .variable_count = draft->variables->len,
    };
    loader_add_clause(draft->loader, predicate, &sentence);
    g_hash_table_insert(draft->loader->lambda_predicates, (void *)predicate->functor, predicate);
    return predicate;
}

/* The arguments that are left over after the parameters are passed on to the body. NULL if there
 * are too few. */
static const Predicate *define_body(LambdaClause *draft, const Lambda *lambda,
                                    const Functor *functor)
{
    g_autoptr(GPtrArray) head = g_ptr_array_new();
    g_autoptr(GPtrArray) call = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(lambda->closure); i++)
        g_ptr_array_add(head, lambda->closure->args[i]);
    for (const Term *rest = lambda->parameters; term_is(rest, functor_list); rest = rest->args[1])
        g_ptr_array_add(head, rest->args[0]);
    if (head->len > functor->arity)
        return NULL;
    g_ptr_array_add(call, (void *)lambda->body);
    while (head->len < functor->arity) {
        Term *extra = new_variable(draft);
        g_ptr_array_add(head, extra);
        g_ptr_array_add(call, extra);
    }
    const Term *body = lambda->body;
    if (call->len > 1)
        body = compound_of(draft->arena, ATOM("call"), call);
    return define(draft, compound_of(draft->arena, functor->name, head), body);
}

/* The captured variables are copied together, so that the copies share as they do. */
static const Predicate *define_copying(LambdaClause *draft, const Lambda *lambda,
                                       const Functor *functor)
{
    Arena *arena = draft->arena;
    g_autofree char *name = g_strconcat(functor->name->text, " body", NULL);
    const Predicate *body =
        define_body(draft, lambda, functor_intern(atom_intern(name), functor->arity));
    if (!body)
        return NULL;
    g_ptr_array_set_size(draft->variables, 0);
    Term *head = term_new_compound(arena, functor, NULL);
    Term *call = term_new_compound(arena, body->functor, NULL);
    for (unsigned i = 0; i < functor->arity; i++)
        head->args[i] = call->args[i] = new_variable(draft);
    for (unsigned i = lambda->free_count; i < term_arity(lambda->closure); i++)
        call->args[i] = new_variable(draft);
    Term *copy =
        BUILD(arena, "copy_term", term_new_compound(arena, lambda->closure->functor, head->args),
              term_new_compound(arena, lambda->closure->functor, call->args));
    return define(draft, head, BUILD(arena, ",", copy, call));
}

const Predicate *lambda_predicate(Loader *loader, const Functor *functor)
{
    const Predicate *known = g_hash_table_lookup(loader->lambda_predicates, functor);
    const Lambda *lambda = g_hash_table_lookup(loader->lambdas, functor->name);
    if (known || !lambda)
        return known;
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    for (unsigned i = 0; i < lambda->clause->sentence.variable_count; i++)
        g_ptr_array_add(variables, lambda->clause->sentence.variables[i]);
    LambdaClause draft = {loader, loader->program->arena, variables};
    bool copies = term_arity(lambda->closure) > lambda->free_count;
    return copies ? define_copying(&draft, lambda, functor) : define_body(&draft, lambda, functor);
}
