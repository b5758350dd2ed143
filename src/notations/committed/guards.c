#include "notations/committed/guards.h"

#include "syntax/comparisons.h"

enum {
    LARGEST_PATTERN = 2000 /* subterms of a head with variables: each may take a step */
};

typedef enum GuardTestKind {
    TEST_NONE,      /* it has no place in a flat guard */
    TEST_ON_GROUND, /* a comparison, once both sides are ground */
    TEST_ON_BOUND,  /* a type test, once its argument is bound */
    TEST_WAIT,      /* wait/1 and data/1: only the synchronisation */
    TEST_UNBOUND,   /* var/1 */
    TEST_IS,
    TEST_MATCH,
    TEST_IDENTICAL,
    TEST_DIFFERENT,
} GuardTestKind;

static GuardTestKind kind_of_test(const Term *test)
{
    static const struct {
        const char *name;
        unsigned arity;
        GuardTestKind kind;
    } table[] = {
        {"wait", 1, TEST_WAIT},
        {"data", 1, TEST_WAIT},
        {"nonvar", 1, TEST_WAIT},
        {"var", 1, TEST_UNBOUND},
        {"ground", 1, TEST_ON_GROUND},
        {"is_list", 1, TEST_ON_GROUND},
        {"is", 2, TEST_IS},
        {"=", 2, TEST_MATCH},
        {"==", 2, TEST_IDENTICAL},
        {"\\=", 2, TEST_DIFFERENT},
        {"\\==", 2, TEST_DIFFERENT},
        {"@<", 2, TEST_ON_GROUND},
        {"@>", 2, TEST_ON_GROUND},
        {"@=<", 2, TEST_ON_GROUND},
        {"@>=", 2, TEST_ON_GROUND},
        {"fail", 0, TEST_ON_GROUND},
        {"false", 0, TEST_ON_GROUND},
        {"atom", 1, TEST_ON_BOUND},
        {"number", 1, TEST_ON_BOUND},
        {"integer", 1, TEST_ON_BOUND},
        {"float", 1, TEST_ON_BOUND},
        {"atomic", 1, TEST_ON_BOUND},
        {"compound", 1, TEST_ON_BOUND},
        {"callable", 1, TEST_ON_BOUND},
    };
    const Functor *functor = term_functor(test);
    if (!functor)
        return TEST_NONE;
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++)
        if (functor->arity == table[i].arity && g_str_equal(functor->name->text, table[i].name))
            return table[i].kind;
    return is_arithmetic_comparison(test) ? TEST_ON_GROUND : TEST_NONE;
}

/* Reading */

/* Whether the variables that the test looks at have values to wait for. */
static bool can_be_decided(const Term *test, VariableSet *seen)
{
    switch (kind_of_test(test)) {
    case TEST_IS:
        return variable_set_covers(seen, test->args[1]);
    case TEST_MATCH:
        return variable_set_covers(seen, test->args[0]) || variable_set_covers(seen, test->args[1]);
    default:
        return variable_set_covers(seen, test);
    }
}

static bool is_too_large(const Term *term)
{
    return term_size(term) > LARGEST_PATTERN && term_contains(term, is_variable_term);
}

/* Moves the tests that can be decided to the clause, each after those that give it its values. */
static void order_tests(GuardedClause *clause, GPtrArray *tests)
{
    g_autoptr(VariableSet) seen = variable_set_new();
    variable_set_add(seen, clause->head);
    for (unsigned i = 0; i < tests->len;) {
        if (kind_of_test(tests->pdata[i]) == TEST_NONE || !can_be_decided(tests->pdata[i], seen)) {
            i++;
            continue;
        }
        variable_set_add(seen, tests->pdata[i]);
        clause->tests[clause->test_count++] = g_ptr_array_steal_index(tests, i);
        i = 0;
    }
}

bool guard_read(Processes *processes, GuardedClause *clause, Term *guard)
{
    Transcript *transcript = processes->transcript;
    if (is_too_large(clause->head) || (guard && is_too_large(guard))) {
        transcript_error(transcript, clause->head, "this head or its guard has over %d parts",
                         LARGEST_PATTERN);
        return false;
    }
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    if (guard)
        term_flatten(guard, FUNCTOR(",", 2), tests);
    for (unsigned i = tests->len; i-- > 0;) {
        Term *test = tests->pdata[i];
        clause->after_otherwise |= term_is_atom(test, ATOM("otherwise"));
        if (term_is_atom(test, ATOM("otherwise")) || term_is_atom(test, ATOM("true")))
            g_ptr_array_remove_index(tests, i);
        else if (term_is(test, FUNCTOR(":=", 2)))
            tests->pdata[i] = term_renamed(processes->arena, test, ATOM("is"));
    }
    clause->tests = (Term **)ARENA_ARRAY(processes->arena, Term *, tests->len);
    order_tests(clause, tests);
    if (tests->len > 0)
        transcript_error(transcript, tests->pdata[0], "%s",
                         kind_of_test(tests->pdata[0]) == TEST_NONE
                             ? "a flat guard has only comparisons, type tests, = and is"
                             : "this test would wait for ever: nothing can bind its variable");
    return tests->len == 0;
}

/* Compiling */

typedef struct GuardCompiler {
    Arena *arena;
    const GuardedClause *clause;
    Guard *guard;
    VariableSet *seen;
    VariableSet *bound;
} GuardCompiler;

static void add_test(const GuardCompiler *compiler, Term *test)
{
    GuardStep step = {.test = test};
    g_array_append_val(compiler->guard->steps, step);
}

static void add_synchronisation(const GuardCompiler *compiler, Term *test, Term *blocked,
                                Term *awaited)
{
    GuardStep step = {test, blocked, awaited};
    g_array_append_val(compiler->guard->steps, step);
    compiler->guard->kept++;
}

static bool is_ground(const GuardCompiler *compiler, const Term *term)
{
    return variable_set_covers(compiler->guard->ground, term);
}

static void await_bound(const GuardCompiler *compiler, Term *term, bool needs_test)
{
    Arena *arena = compiler->arena;
    if (!is_variable_term(term))
        return;
    if (is_ground(compiler, term) || !variable_set_add(compiler->bound, term))
        compiler->guard->removed++;
    else
        add_synchronisation(compiler, needs_test ? BUILD(arena, "nonvar", term) : NULL,
                            BUILD(arena, "var", term), term);
}

static void await_ground(const GuardCompiler *compiler, const Term *term)
{
    Arena *arena = compiler->arena;
    g_autoptr(GPtrArray) variables = term_variables(term);
    for (unsigned i = 0; i < variables->len; i++) {
        Term *variable = variables->pdata[i], *test = BUILD(arena, "ground", variable);
        if (variable_set_add(compiler->guard->ground, variable))
            add_synchronisation(compiler, test, BUILD(arena, "\\+", test), variable);
        else
            compiler->guard->removed++;
    }
}

/* Waits until the two are the same or can never be. Returns false if that is known already. */
static bool await_comparable(const GuardCompiler *compiler, Term *left, Term *right)
{
    Arena *arena = compiler->arena;
    if (is_ground(compiler, left) && is_ground(compiler, right)) {
        compiler->guard->removed++;
        return false;
    }
    Term *may_unify = BUILD(arena, "\\+", BUILD(arena, "$differ", left, right));
    add_synchronisation(compiler, NULL,
                        BUILD(arena, ",", BUILD(arena, "\\==", left, right), may_unify),
                        BUILD(arena, "-", left, right));
    return true;
}

static bool is_constant(const Term *term)
{
    return term->kind != TERM_VARIABLE && term->kind != TERM_COMPOUND && term->kind != TERM_STRING;
}

static void require_identical(const GuardCompiler *compiler, Term *left, Term *right)
{
    if (is_constant(left) || is_constant(right))
        await_bound(compiler, is_constant(left) ? right : left, false);
    else
        await_comparable(compiler, left, right);
    add_test(compiler, BUILD(compiler->arena, "==", left, right));
    if (is_ground(compiler, left) || is_ground(compiler, right)) {
        variable_set_add(compiler->guard->ground, left);
        variable_set_add(compiler->guard->ground, right);
    }
}

/* Whether unifying the pattern with a ground term can bind only new variables. */
static bool binds_only_its_own(const GuardCompiler *compiler, const Term *pattern)
{
    g_autoptr(GPtrArray) open = variable_set_missing(compiler->guard->ground, pattern);
    for (unsigned i = 0; i < open->len; i++)
        if (variable_set_covers(compiler->seen, open->pdata[i]))
            return false;
    return true;
}

/* The pattern is matched with a ground term, so no part of it is waited for. Each part but a new
 * variable counts as a synchronisation removed. */
static void note_ground_match(const GuardCompiler *compiler, const Term *pattern)
{
    g_autoptr(GPtrArray) variables = variable_set_missing(compiler->seen, pattern);
    compiler->guard->removed += term_size(pattern) - variables->len;
    variable_set_add(compiler->seen, pattern);
    variable_set_add(compiler->guard->ground, pattern);
}

/* The pattern itself if it is a new variable, and otherwise a new variable to match with it. */
static Term *stand_in(const GuardCompiler *compiler, Term *pattern)
{
    if (is_variable_term(pattern) && variable_set_add(compiler->seen, pattern))
        return pattern;
    Term *variable = fresh_variable(compiler->arena, "Input");
    variable_set_add(compiler->seen, variable);
    return variable;
}

static Term *skeleton_of(const GuardCompiler *compiler, const Term *pattern)
{
    Term *skeleton = term_renamed(compiler->arena, pattern, pattern->functor->name);
    for (unsigned i = 0; i < term_arity(pattern); i++)
        skeleton->args[i] = stand_in(compiler, pattern->args[i]);
    return skeleton;
}

static void match(const GuardCompiler *compiler, Term *subject, Term *pattern);

static void match_arguments(const GuardCompiler *compiler, const Term *skeleton,
                            const Term *pattern)
{
    for (unsigned i = 0; i < term_arity(pattern); i++)
        if (skeleton->args[i] != pattern->args[i])
            match(compiler, skeleton->args[i], pattern->args[i]);
}

static void match(const GuardCompiler *compiler, Term *subject, Term *pattern)
{
    Arena *arena = compiler->arena;
    if (variable_set_covers(compiler->seen, pattern)) {
        require_identical(compiler, subject, pattern);
    } else if (is_ground(compiler, subject) && binds_only_its_own(compiler, pattern)) {
        add_test(compiler, BUILD(arena, "=", subject, pattern));
        note_ground_match(compiler, pattern);
    } else if (is_variable_term(pattern)) {
        add_test(compiler, BUILD(arena, "=", stand_in(compiler, pattern), subject));
    } else {
        await_bound(compiler, subject, true);
        Term *skeleton = skeleton_of(compiler, pattern);
        add_test(compiler, BUILD(arena, "=", subject, skeleton));
        match_arguments(compiler, skeleton, pattern);
    }
}

static void compile_head(const GuardCompiler *compiler, const char *pattern)
{
    const Term *written = compiler->clause->head;
    Term *head = term_renamed(compiler->arena, written, term_functor(written)->name);
    compiler->guard->head = head;
    for (unsigned i = 0; pattern[i]; i++)
        if (pattern[i] == INSTANTIATION_GROUND)
            note_ground_match(compiler, written->args[i]);
    g_autofree bool *opened = g_new0(bool, term_arity(head) + 1);
    for (unsigned i = 0; pattern[i]; i++) {
        Term *argument = written->args[i];
        opened[i] = pattern[i] == INSTANTIATION_BOUND && argument->kind == TERM_COMPOUND;
        if (opened[i] || (pattern[i] == INSTANTIATION_BOUND && is_constant(argument))) {
            head->args[i] = opened[i] ? skeleton_of(compiler, argument) : argument;
            compiler->guard->removed++;
        } else if (pattern[i] != INSTANTIATION_GROUND) {
            head->args[i] = stand_in(compiler, argument);
            if (pattern[i] == INSTANTIATION_BOUND)
                variable_set_add(compiler->bound, head->args[i]);
        }
    }
    for (unsigned i = 0; pattern[i]; i++) {
        if (opened[i])
            match_arguments(compiler, head->args[i], written->args[i]);
        else if (head->args[i] != written->args[i])
            match(compiler, head->args[i], written->args[i]);
    }
}

/* Whether the other head has something that is no number where this one has the variable. */
static bool faces_a_symbol(const Term *head, const Term *other, const Term *variable)
{
    if (is_variable_term(head))
        return head->variable == variable->variable && term_is_callable(other);
    for (unsigned i = 0; i < term_arity(head) && term_is(other, head->functor); i++)
        if (faces_a_symbol(head->args[i], other->args[i], variable))
            return true;
    return false;
}

/* A comparison of what is no number raises an error, unless a later clause is meant for it. */
static void require_numbers(const GuardCompiler *compiler, const Term *comparison)
{
    const GPtrArray *clauses = compiler->clause->procedure->clauses;
    g_autoptr(GPtrArray) variables = term_variables(comparison);
    for (unsigned i = 0; i < variables->len; i++) {
        bool mixed = false;
        for (unsigned j = clauses->len; !mixed && clauses->pdata[--j] != compiler->clause;)
            mixed = faces_a_symbol(compiler->clause->head,
                                   ((const GuardedClause *)clauses->pdata[j])->head,
                                   variables->pdata[i]);
        if (mixed)
            add_test(compiler, BUILD(compiler->arena, "number", variables->pdata[i]));
    }
}

static void compile_type_test(const GuardCompiler *compiler, Term *test)
{
    await_bound(compiler, test->args[0], false);
    add_test(compiler, test);
    if (!term_is(test, FUNCTOR("compound", 1)) && !term_is(test, FUNCTOR("callable", 1)))
        variable_set_add(compiler->guard->ground, test);
}

static void compile_is(const GuardCompiler *compiler, Term *test)
{
    await_ground(compiler, test->args[1]);
    Term *value = stand_in(compiler, test->args[0]);
    add_test(compiler, placed_at(BUILD(compiler->arena, "is", value, test->args[1]), test));
    variable_set_add(compiler->guard->ground, value);
    if (value != test->args[0])
        match(compiler, value, test->args[0]);
}

static void compile_test(const GuardCompiler *compiler, Term *test)
{
    Arena *arena = compiler->arena;
    switch (kind_of_test(test)) {
    case TEST_ON_GROUND:
        await_ground(compiler, test);
        if (is_arithmetic_comparison(test))
            require_numbers(compiler, test);
        if (!term_is(test, FUNCTOR("ground", 1)))
            add_test(compiler, test);
        break;
    case TEST_ON_BOUND:
        compile_type_test(compiler, test);
        break;
    case TEST_WAIT:
        await_bound(compiler, test->args[0], true);
        break;
    case TEST_UNBOUND:
        compiler->guard->races |= !is_ground(compiler, test);
        add_test(compiler, test);
        break;
    case TEST_IS:
        compile_is(compiler, test);
        break;
    case TEST_DIFFERENT:
        add_test(compiler, term_renamed(arena, test,
                                        await_comparable(compiler, test->args[0], test->args[1])
                                            ? ATOM("$differ")
                                            : ATOM("\\==")));
        break;
    default: {
        bool from_left = variable_set_covers(compiler->seen, test->args[0]);
        match(compiler, test->args[!from_left], test->args[from_left]);
    }
    }
}

Guard *guard_compile(Arena *arena, const GuardedClause *clause, const char *pattern)
{
    Guard *guard = g_new0(Guard, 1);
    guard->steps = g_array_new(false, false, sizeof(GuardStep));
    guard->ground = variable_set_new();
    g_autoptr(VariableSet) seen = variable_set_new();
    g_autoptr(VariableSet) bound = variable_set_new();
    GuardCompiler compiler = {arena, clause, guard, seen, bound};
    compile_head(&compiler, pattern);
    for (unsigned i = 0; i < clause->test_count; i++)
        compile_test(&compiler, clause->tests[i]);
    return guard;
}

void guard_free(Guard *guard)
{
    g_array_unref(guard->steps);
    g_hash_table_unref(guard->ground);
    g_free(guard);
}

/* Demands */

static bool is_tested(const GuardedClause *clause, const Term *variable, GuardTestKind kind)
{
    g_autoptr(VariableSet) tested = variable_set_new();
    for (unsigned i = 0; i < clause->test_count; i++) {
        const Term *test = clause->tests[i];
        if (kind_of_test(test) == kind &&
            (kind == TEST_ON_GROUND || is_variable_term(test->args[0])))
            variable_set_add(tested, test);
    }
    return variable_set_covers(tested, variable);
}

/* Whether the clause waits for this argument of its head to be ground. A constant counts: only a
 * ground term matches it. */
static bool needs_ground(const GuardedClause *clause, const Term *argument)
{
    return is_variable_term(argument) ? is_tested(clause, argument, TEST_ON_GROUND)
                                      : is_constant(argument);
}

static bool needs_bound(const GuardedClause *clause, const Term *argument)
{
    return !is_variable_term(argument) || needs_ground(clause, argument) ||
           is_tested(clause, argument, TEST_ON_BOUND) || is_tested(clause, argument, TEST_WAIT);
}

/* Whether nothing else could make it fail while it waits. */
static bool has_one_condition(const GuardedClause *clause)
{
    g_autoptr(VariableSet) seen = variable_set_new();
    unsigned conditions = clause->test_count;
    for (unsigned i = 0; i < term_arity(clause->head); i++) {
        const Term *argument = clause->head->args[i];
        conditions += !variable_set_add(seen, argument) || !is_variable_term(argument);
    }
    return conditions == 1;
}

Instantiation guards_demand(const Procedure *procedure, unsigned argument)
{
    bool bound = true, ground = true, simple = true, has_otherwise = false, compared = false;
    for (unsigned i = 0; i < procedure->clauses->len && !has_otherwise; i++) {
        const GuardedClause *clause = procedure->clauses->pdata[i];
        const Term *written = clause->head->args[argument];
        has_otherwise = i > 0 && clause->after_otherwise;
        if (!has_otherwise) {
            ground &= needs_ground(clause, written);
            bound &= needs_bound(clause, written);
            compared |= is_variable_term(written);
            simple &= has_one_condition(clause);
        }
    }
    if (!bound || (has_otherwise && !simple))
        return INSTANTIATION_ANY;
    return ground && compared ? INSTANTIATION_GROUND : INSTANTIATION_BOUND;
}
