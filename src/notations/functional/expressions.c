/* Turns applications into goals. They run from the inside out and from left to right, just before
 * the goal that holds them. A value's own structure is built before the calls that fill it in, so
 * that a recursion in the last place of a list stays the last call. */
#include "notations/functional/functions.h"
#include "syntax/comparisons.h"

enum {
    DEEPEST_APPLICATION = 1000
};

static void expand_into(Functions *functions, Term *expression, Term *result, GPtrArray *goals);

/* What is an application */

/* ++(X), with its bracket, is a closure of ++/2. */
static bool is_step(const Functions *functions, const Term *term)
{
    if (!term_is(term, FUNCTOR("++", 1)))
        return term_is(term, FUNCTOR("--", 1));
    return functions->transcript->source->text[term->args[0]->span.start - 1] != '(';
}

/* Constants are left out: `e` and `pi` are too common as plain atoms. */
static bool has_arithmetic_functor(const Term *term)
{
    static const char *const unary[] = {"+",
                                        "-",
                                        "\\",
                                        "abs",
                                        "sign",
                                        "succ",
                                        "msb",
                                        "lsb",
                                        "sqrt",
                                        "exp",
                                        "log",
                                        "log2",
                                        "sin",
                                        "cos",
                                        "tan",
                                        "asin",
                                        "acos",
                                        "atan",
                                        "sinh",
                                        "cosh",
                                        "tanh",
                                        "float",
                                        "floor",
                                        "ceiling",
                                        "integer",
                                        "round",
                                        "truncate",
                                        "popcount",
                                        "float_integer_part",
                                        "float_fractional_part",
                                        NULL};
    static const char *const binary[] = {
        "+",   "-",   "*",   "/",   "//",  "**",  "^",   ">>",   "<<",    "/\\",      "\\/",
        "mod", "rem", "div", "gcd", "xor", "min", "max", "atan", "atan2", "copysign", NULL};
    unsigned arity = term_arity(term);
    return (arity == 1 || arity == 2) &&
           g_strv_contains(arity == 1 ? unary : binary, term->functor->name->text);
}

static bool is_evaluable(const Functions *functions, const Term *term)
{
    const Function *function = g_hash_table_lookup(functions->declared, term_functor(term));
    return function && function->evaluable;
}

/* A program's own gcd or max hides the arithmetic one. Its own + cannot: it is defined with it. */
static bool is_arithmetic(const Functions *functions, const Term *term)
{
    return is_step(functions, term) ||
           (has_arithmetic_functor(term) &&
            !(g_ascii_isalpha(*term->functor->name->text) && is_evaluable(functions, term)));
}

static bool is_choice(const Term *term)
{
    return term_is(term, FUNCTOR("|", 2)) || term_is(term, FUNCTOR("?", 2));
}

static bool is_variable_call(const Term *term)
{
    return term->kind == TERM_COMPOUND && term->functor->name == ATOM("$apply");
}

/* ^^(a, b) reads as a term of two arguments, and is meant as a conjunction. */
static bool is_escape(const Term *term)
{
    return term->kind == TERM_COMPOUND && term->functor->name == ATOM("^^");
}

static bool is_application(const Functions *functions, const Term *term)
{
    return term_is(term, FUNCTOR("~", 1)) || is_choice(term) || is_variable_call(term) ||
           is_evaluable(functions, term) ||
           (functions->arithmetic && is_arithmetic(functions, term));
}

/* Abstractions */

static bool is_abstraction(Term *term)
{
    if (!term_is(term, FUNCTOR("{}", 1)))
        return false;
    const Functor *head = term_functor(clause_parts(term->args[0]).head);
    return head && head->name == ATOM("");
}

/* Those of its variables that are not parameters, and that the clause also has elsewhere. */
static GPtrArray *captured_variables(const Functions *functions, Term *abstraction)
{
    g_autoptr(GHashTable) outside = term_count_variables(functions->sentence);
    g_autoptr(GHashTable) inside = term_count_variables(abstraction);
    g_autoptr(GHashTable) parameters = term_count_variables(clause_parts(abstraction).head);
    GPtrArray *variables = term_variables(abstraction);
    for (unsigned i = variables->len; i-- > 0;) {
        const Variable *variable = ((const Term *)variables->pdata[i])->variable;
        if (g_hash_table_contains(parameters, variable) ||
            g_hash_table_lookup(inside, variable) == g_hash_table_lookup(outside, variable))
            g_ptr_array_remove_index(variables, i);
    }
    return variables;
}

/* An abstraction becomes a predicate of its own, and a closure of the variables that it shares. */
static Term *lift(Functions *functions, Term *abstraction)
{
    g_autofree char *suffix = g_strdup_printf("lambda%u", functions->lifted->len + 1);
    const Atom *name = generated_name(transcript_name(functions->transcript)->atom, suffix);
    g_autoptr(GPtrArray) captured = captured_variables(functions, abstraction);
    Term *closure = term_new_compound(functions->arena, functor_intern(name, captured->len),
                                      (Term **)captured->pdata);

    ClauseParts parts = clause_parts(abstraction);
    Term *head = term_renamed(functions->arena, parts.head, name);
    for (unsigned i = 0; i < captured->len; i++)
        head = term_with_argument(functions->arena, head, i, captured->pdata[i]);
    unsigned place = functions->lifted->len;
    g_ptr_array_add(functions->lifted, NULL);
    bool commits = functions->commits;
    Term *clause = parts.value ? expand_definition(functions, head, parts.value, parts.body)
                               : expand_rule(functions, head, parts.body);
    functions->commits = commits;
    functions->lifted->pdata[place] = clause;
    return closure;
}

/* Values */

static Term *expanded_goal(Functions *functions, Term *body)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    expand_body(functions, body, goals);
    return conjunction_of(functions->arena, goals);
}

/* The value of a term that is more than data; otherwise NULL. */
static Term *special_value(Functions *functions, Term *term, GPtrArray *goals)
{
    if (is_escape(term)) {
        g_autoptr(GPtrArray) inner = g_ptr_array_new();
        for (unsigned i = 0; i < term_arity(term); i++)
            expand_body(functions, term->args[i], inner);
        return conjunction_of(functions->arena, inner);
    }
    if (is_abstraction(term))
        return lift(functions, term->args[0]);
    if (!is_application(functions, term))
        return NULL;
    Term *result = fresh_variable(functions->arena, "V");
    expand_into(functions, term, result, goals);
    return result;
}

Term *expand_value(Functions *functions, Term *term, GPtrArray *goals)
{
    Term *result, **hole = &result;
    while (!(*hole = special_value(functions, term, goals))) {
        if (term_is(term, FUNCTOR("^", 1)))
            term = term->args[0];
        unsigned arity = term_arity(term);
        *hole = term;
        if (arity == 0)
            break;
        Term *copy = *hole = term_renamed(functions->arena, term, term->functor->name);
        for (unsigned i = 0; i + 1 < arity; i++)
            copy->args[i] = expand_value(functions, term->args[i], goals);
        hole = &copy->args[arity - 1];
        term = term->args[arity - 1];
    }
    return result;
}

Term *expand_arguments(Functions *functions, Term *term, GPtrArray *goals)
{
    if (term->kind != TERM_COMPOUND)
        return term;
    Term *copy = term_renamed(functions->arena, term,
                              is_variable_call(term) ? ATOM("call") : term->functor->name);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = expand_value(functions, term->args[i], goals);
    return copy;
}

/* Returns false, with an error, if there is no room for another level. */
static bool descend(Functions *functions, const Term *term)
{
    if (functions->depth < DEEPEST_APPLICATION) {
        functions->depth++;
        return true;
    }
    if (functions->transcript->diagnostics->error_count == 0)
        transcript_error(functions->transcript, term, "this is nested more than %d deep",
                         DEEPEST_APPLICATION);
    return false;
}

/* Arithmetic needs a value at once, and would not wake a lazy call. */
static Term *expand_operand(Functions *functions, Term *term, GPtrArray *goals)
{
    Term *value = expand_value(functions, term, goals);
    if (is_application(functions, term) && goals->len > 0) {
        Term **last = (Term **)&goals->pdata[goals->len - 1];
        const Functor *functor = term_functor(*last);
        if (g_hash_table_contains(functions->lazy, functor) &&
            g_hash_table_contains(functions->defined, functor))
            *last = functions_eager_form(functions, *last);
    }
    return value;
}

/* A formula stays whole, for one evaluation. */
static Term *expand_formula(Functions *functions, Term *term, GPtrArray *goals)
{
    if (!is_arithmetic(functions, term))
        return expand_operand(functions, term, goals);
    if (!descend(functions, term))
        return term;
    Term *formula = term_renamed(functions->arena, term, term->functor->name);
    for (unsigned i = 0; i < term_arity(term); i++)
        formula->args[i] = expand_formula(functions, term->args[i], goals);
    functions->depth--;
    if (!is_step(functions, term))
        return formula;
    const Functor *step = term_is(term, FUNCTOR("++", 1)) ? FUNCTOR("+", 2) : FUNCTOR("-", 2);
    return term_new(functions->arena, step, formula->args[0],
                    term_new_integer(functions->arena, 1));
}

/* Applications */

static Term *expanded_branch(Functions *functions, Term *branch, Term *result)
{
    Arena *arena = functions->arena;
    bool conditional = term_is(branch, FUNCTOR("?", 2));
    Term *condition = conditional ? expanded_goal(functions, branch->args[0]) : NULL;
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    expand_into(functions, conditional ? branch->args[1] : branch, result, goals);
    Term *value = conjunction_of(arena, goals);
    return conditional ? placed_at(BUILD(arena, "->", condition, value), branch) : value;
}

static Term *expanded_choice(Functions *functions, Term *choice, Term *result)
{
    Arena *arena = functions->arena;
    Term *goal, **hole = &goal;
    for (; term_is(choice, FUNCTOR("|", 2)); choice = choice->args[1]) {
        Term *branch = expanded_branch(functions, choice->args[0], result);
        if (functions->commits && !term_is(choice->args[0], FUNCTOR("?", 2)))
            branch = BUILD(arena, "->", branch, term_new_atom(arena, ATOM("true")));
        *hole = placed_at(BUILD(arena, ";", branch, NULL), choice);
        hole = &(*hole)->args[1];
    }
    *hole = expanded_branch(functions, choice, result);
    return goal;
}

static Term *expanded_call(Functions *functions, Term *term, Term *result, GPtrArray *goals)
{
    Arena *arena = functions->arena;
    if (is_variable_term(term))
        return BUILD(arena, "call", term, result);
    if (term_is(term, FUNCTOR(":", 2)) && term_is_callable(term->args[1]))
        return BUILD(arena, ":", term->args[0],
                     expanded_call(functions, term->args[1], result, goals));
    Term *call = expand_arguments(functions, term, goals);
    unsigned marked = result_mark(term);
    if (marked == term_arity(term))
        return term_with_argument(arena, call, functions_get(functions, term_functor(call))->result,
                                  result);
    call->args[marked] = result;
    return call;
}

/* ~max(A, B) calls the file's max/3 if it has one. */
static bool is_calculation(const Functions *functions, const Term *term)
{
    return is_arithmetic(functions, term) &&
           !(g_ascii_isalpha(*term->functor->name->text) &&
             g_hash_table_contains(functions->defined,
                                   functor_intern(term->functor->name, term_arity(term) + 1)));
}

static Term *expanded_application(Functions *functions, Term *term, Term *result, GPtrArray *goals)
{
    Arena *arena = functions->arena;
    bool marked = term_is(term, FUNCTOR("~", 1));
    if (marked)
        term = term->args[0];
    if (is_choice(term))
        return expanded_choice(functions, term, result);
    if (marked ? is_calculation(functions, term) : is_arithmetic(functions, term))
        return BUILD(arena, "is", result, expand_formula(functions, term, goals));
    if (!term_is_callable(term) && !is_variable_term(term)) {
        transcript_error(functions->transcript, term, "only a goal or a variable can follow ~");
        return term_new_atom(arena, ATOM("fail"));
    }
    Term *call = expanded_call(functions, term, result, goals);
    bool is_real = term_is_callable(term) && functions_get(functions, term_functor(term))->real;
    return functions->commits && !is_real ? BUILD(arena, "once", call) : call;
}

/* Appends the goals that unify the result with the value of the expression. */
static void expand_into(Functions *functions, Term *expression, Term *result, GPtrArray *goals)
{
    if (!descend(functions, expression))
        return;
    if (is_application(functions, expression)) {
        Term *goal = expanded_application(functions, expression, result, goals);
        g_ptr_array_add(goals, placed_at(goal, expression));
    } else {
        Term *unification = placed_at(BUILD(functions->arena, "=", result, NULL), expression);
        g_ptr_array_add(goals, unification);
        unification->args[1] = expand_value(functions, expression, goals);
    }
    functions->depth--;
}

/* Goals */

static bool is_control(const Term *goal)
{
    static const char *const names[] = {",", ";", "|", "->", "*->", "&", "&*", NULL};
    return term_is(goal, FUNCTOR("\\+", 1)) ||
           (term_arity(goal) == 2 && g_strv_contains(names, goal->functor->name->text));
}

typedef Term *GoalExpansion(Functions *functions, Term *goal, GPtrArray *goals);

/* Copies a control construct, with each goal within it expanded. */
static Term *expand_control(Functions *functions, Term *goal, GoalExpansion *expand,
                            GPtrArray *goals)
{
    Term *result, **hole = &result;
    do {
        const Atom *name = term_is(goal, FUNCTOR("|", 2)) ? ATOM(";") : goal->functor->name;
        Term *copy = *hole = term_renamed(functions->arena, goal, name);
        unsigned last = term_arity(goal) - 1;
        if (last > 0)
            copy->args[0] = expand(functions, goal->args[0], goals);
        hole = &copy->args[last];
        goal = goal->args[last];
    } while (is_control(goal) && !term_is(goal, FUNCTOR(",", 2)));
    *hole = expand(functions, goal, goals);
    return result;
}

static Term *expand_in_place(Functions *functions, Term *goal, GPtrArray *goals G_GNUC_UNUSED)
{
    return expanded_goal(functions, goal);
}

static Term *expand_in_outer_scope(Functions *functions, Term *goal, GPtrArray *goals);

static Term *expand_builtin(Functions *functions, Term *goal, HostBuiltin builtin, GPtrArray *goals)
{
    Term *copy = term_renamed(functions->arena, goal, goal->functor->name);
    for (unsigned i = 0; i < term_arity(goal); i++) {
        if (is_arithmetic_comparison(goal) || (term_is(goal, FUNCTOR("is", 2)) && i == 1))
            copy->args[i] = expand_formula(functions, goal->args[i], goals);
        else if (builtin.goal_arguments & 1U << i)
            copy->args[i] = expand_in_outer_scope(functions, goal->args[i], goals);
        else
            copy->args[i] = expand_value(functions, goal->args[i], goals);
    }
    return copy;
}

static Term *expand_simple_goal(Functions *functions, Term *goal, GPtrArray *goals)
{
    if (term_is(goal, FUNCTOR("~", 1)) || is_escape(goal) || term_is(goal, FUNCTOR("^", 1)))
        return expand_value(functions, goal, goals);
    if (term_is(goal, FUNCTOR(":", 2)) || term_is(goal, FUNCTOR("^", 2))) {
        Term *inner = expand_in_outer_scope(functions, goal->args[1], goals);
        return placed_at(term_new(functions->arena, goal->functor, goal->args[0], inner), goal);
    }
    HostBuiltin builtin = functions->transcript->host->builtin(term_functor(goal));
    return builtin.exists && goal->kind == TERM_COMPOUND
               ? expand_builtin(functions, goal, builtin, goals)
               : expand_arguments(functions, goal, goals);
}

/* The applications in a goal argument run before the goal that takes it, unless under ^^. */
static Term *expand_in_outer_scope(Functions *functions, Term *goal, GPtrArray *goals)
{
    if (!descend(functions, goal))
        return goal;
    Term *result = is_control(goal) ? expand_control(functions, goal, expand_in_outer_scope, goals)
                                    : expand_simple_goal(functions, goal, goals);
    functions->depth--;
    return result;
}

/* X = f(Y) is the call f(Y, X), which may so be the last. */
static bool expand_equation(Functions *functions, Term *goal, GPtrArray *goals)
{
    for (unsigned side = 0; side < 2 && term_is(goal, FUNCTOR("=", 2)); side++) {
        if (is_variable_term(goal->args[side]) && is_application(functions, goal->args[!side])) {
            expand_into(functions, goal->args[!side], goal->args[side], goals);
            return true;
        }
    }
    return false;
}

void expand_body(Functions *functions, Term *body, GPtrArray *goals)
{
    if (!descend(functions, body))
        return;
    g_autoptr(GPtrArray) written = g_ptr_array_new();
    term_flatten(body, FUNCTOR(",", 2), written);
    for (unsigned i = 0; i < written->len; i++) {
        Term *goal = written->pdata[i];
        if (is_control(goal))
            g_ptr_array_add(goals, expand_control(functions, goal, expand_in_place, goals));
        else if (!expand_equation(functions, goal, goals))
            g_ptr_array_add(goals, expand_simple_goal(functions, goal, goals));
    }
    functions->depth--;
}

/* Clauses. Applications in a head are part of its answer, and so run after the body. */

Term *expand_rule(Functions *functions, Term *head, Term *body)
{
    functions->commits = false;
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    if (body)
        expand_body(functions, body, goals);
    return clause_of(functions->arena, expand_arguments(functions, head, goals), goals);
}

static bool is_cut(const Term *term)
{
    return term_is_atom(term, ATOM("!"));
}

Term *expand_definition(Functions *functions, Term *head, Term *value, Term *body)
{
    Arena *arena = functions->arena;
    const Function *function = functions_get(functions, term_functor(head));
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    functions->commits = false;
    if (body)
        expand_body(functions, body, goals);
    head = expand_arguments(functions, head, goals);
    if (function->real)
        g_ptr_array_add(goals, term_new_atom(arena, ATOM("!")));
    functions->commits = function->real;

    /* To be steadfast, a clause that cuts must not look at its result before it has. */
    Term *result = fresh_variable(arena, "Result");
    if (function->real || (body && term_contains(body, is_cut)) || is_application(functions, value))
        expand_into(functions, value, result, goals);
    else
        result = expand_value(functions, value, goals);
    return clause_of(arena, term_with_argument(arena, head, function->result, result), goals);
}
