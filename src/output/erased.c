/* Erasure: `A & B` and `A &* B` become `A, B`, a published goal moves to its join, a par_ form
 * loses its prefix, and a conditional that only chooses between some goals and their annotation
 * becomes those goals. */
#include "output/annotated.h"

#include "output/layout.h"
#include "syntax/build.h"

typedef struct Eraser {
    Splice *splice;
    const Vocabulary *vocabulary;
    const Clause *clause;
    Diagnostics *diagnostics;
    Arena *arena;
} Eraser;

/* A term taken apart at its commas and annotations. Either array may be NULL. */
typedef struct Pieces {
    GPtrArray *written; /* goals, tests and joined handles, in the order of the text */
    GPtrArray *erased;  /* the goals that run, in the order that they do */
} Pieces;

static void add_piece(GPtrArray *pieces, const Term *term)
{
    if (pieces)
        g_ptr_array_add(pieces, (void *)term);
}

/* The nearest fork before a join, with the same handle. */
static const Term *find_fork(const Eraser *eraser, const Term *term, const Term *join)
{
    const Term *fork = NULL;
    for (unsigned arity; (arity = term_arity(term)); term = term->args[arity - 1]) {
        if (vocabulary_role(eraser->vocabulary, term) == ROLE_FORK &&
            term->span.end <= join->span.start && term_equal(term->args[1], join->args[0]))
            fork = term;
        for (unsigned i = 0; i + 1 < arity; i++) {
            const Term *inner = find_fork(eraser, term->args[i], join);
            fork = inner ? inner : fork;
        }
    }
    return fork;
}

static bool has_transparent_cut(const Term *goal)
{
    while (term_is(goal, FUNCTOR(",", 2)) || term_is(goal, FUNCTOR(";", 2)) ||
           term_is_if_then(goal)) {
        bool condition = goal->functor != FUNCTOR(",", 2) && goal->functor != FUNCTOR(";", 2);
        if (!condition && has_transparent_cut(goal->args[0]))
            return true;
        goal = goal->args[1];
    }
    return term_is_atom(goal, ATOM("!"));
}

static bool is_test(const Term *tests)
{
    for (; term_is(tests, FUNCTOR(",", 2)); tests = tests->args[1])
        if (!is_test(tests->args[0]))
            return false;
    return term_is(tests, FUNCTOR("ground", 1)) || term_is(tests, FUNCTOR("var", 1)) ||
           term_is(tests, FUNCTOR("indep", 2));
}

static bool take_apart(Eraser *eraser, const Term *term, Pieces pieces);

static bool same_text(const Source *source, Span left, Span right)
{
    return left.end - left.start == right.end - right.start &&
           memcmp(source->text + left.start, source->text + right.start, left.end - left.start) ==
               0;
}

/* Whether the goal is ( Tests -> Annotated ; Plain ), with both branches the same once erased. */
static bool only_chooses_annotation(Eraser *eraser, const Term *goal)
{
    if (!term_is(goal, FUNCTOR(";", 2)) || !term_is(goal->args[0], FUNCTOR("->", 2)) ||
        !is_test(goal->args[0]->args[0]))
        return false;
    g_autoptr(GPtrArray) then = g_ptr_array_new();
    g_autoptr(GPtrArray) otherwise = g_ptr_array_new();
    bool same = take_apart(eraser, goal->args[0]->args[1], (Pieces){NULL, then});
    take_apart(eraser, goal->args[1], (Pieces){NULL, otherwise});
    same &= then->len == otherwise->len;
    for (unsigned i = 0; same && i < then->len; i++) {
        const Term *left = then->pdata[i], *right = otherwise->pdata[i];
        same = term_equal(left, right) ||
               same_text(splice_source(eraser->splice), left->span, right->span);
    }
    return same;
}

/* An operand is called, so a cut in it must stay local to it. */
static void take_operand(Eraser *eraser, const Term *operand, Pieces pieces)
{
    if (!has_transparent_cut(operand)) {
        take_apart(eraser, operand, pieces);
        return;
    }
    add_piece(pieces.written, operand);
    add_piece(pieces.erased, BUILD(eraser->arena, "call", operand));
}

static void take_join(Eraser *eraser, const Term *join, Pieces pieces)
{
    const Term *fork = find_fork(eraser, eraser->clause->sentence.term, join);
    add_piece(pieces.written, join->args[0]);
    if (fork)
        take_operand(eraser, fork->args[0], (Pieces){NULL, pieces.erased});
    else if (pieces.written)
        diagnostics_add(eraser->diagnostics, SEVERITY_ERROR, eraser->vocabulary->program->source,
                        join->span, "cannot erase this join: its fork is not in the same clause");
}

static bool is_number_of(const Term *goal, const Functor *relation, const Term *selector,
                         int64_t number)
{
    return term_is(goal, relation) && term_is_same_variable(goal->args[0], selector) &&
           goal->args[1]->kind == TERM_INTEGER && goal->args[1]->integer == number;
}

/* For (V = 1 ; V = 2) &* ( V == 1 -> First ; Second ), where nothing else has V, the number of
 * alternatives; else 0. Other goals may follow the conditional. */
static unsigned numbered_branches(const Eraser *eraser, const Term *search)
{
    const Term *numbers = search->args[0], *choice = search->args[1];
    if (!term_is(numbers, FUNCTOR(";", 2)) || !term_is(numbers->args[0], FUNCTOR("=", 2)))
        return 0;
    const Term *selector = numbers->args[0]->args[0];
    choice = term_is(choice, FUNCTOR(",", 2)) ? choice->args[0] : choice;
    unsigned count = 1;
    for (; term_is(numbers, FUNCTOR(";", 2)); numbers = numbers->args[1], count++) {
        if (!is_number_of(numbers->args[0], FUNCTOR("=", 2), selector, count) ||
            !term_is(choice, FUNCTOR(";", 2)) || !term_is(choice->args[0], FUNCTOR("->", 2)) ||
            choice->args[0]->parenthesised ||
            !is_number_of(choice->args[0]->args[0], FUNCTOR("==", 2), selector, count))
            return 0;
        choice = choice->args[1];
    }
    bool only_here = is_number_of(numbers, FUNCTOR("=", 2), selector, count) &&
                     term_count_variable(eraser->clause->sentence.term, selector) == 2 * count - 1;
    return only_here && !has_transparent_cut(search->args[1]) ? count : 0;
}

/* Turns each such conditional back into a disjunction. */
static void erase_branch_numbers(const Eraser *eraser, const Term *search)
{
    const Term *choice = search->args[1];
    choice = term_is(choice, FUNCTOR(",", 2)) ? choice->args[0] : choice;
    for (unsigned left = numbered_branches(eraser, search); left > 1; left--) {
        const Term *arrow = choice->args[0];
        splice_remove(eraser->splice, (Span){arrow->span.start, arrow->args[1]->span.start});
        choice = choice->args[1];
    }
}

/* Returns whether it met an annotation. */
static bool take_apart(Eraser *eraser, const Term *term, Pieces pieces)
{
    bool annotated = false;
    for (; term_is(term, FUNCTOR(",", 2)); term = term->args[1])
        annotated |= take_apart(eraser, term->args[0], pieces);

    AnnotationRole role = vocabulary_role(eraser->vocabulary, term);
    if (role == ROLE_SEARCH && numbered_branches(eraser, term) > 0) {
        add_piece(pieces.written, term->args[0]);
        take_operand(eraser, term->args[1], pieces);
    } else if (role == ROLE_PARALLEL || role == ROLE_SEARCH) {
        take_operand(eraser, term->args[0], pieces);
        take_operand(eraser, term->args[1], pieces);
    } else if (role == ROLE_FORK) {
        take_operand(eraser, term->args[0], (Pieces){pieces.written, NULL});
    } else if (role == ROLE_JOIN) {
        take_join(eraser, term, pieces);
    } else if (only_chooses_annotation(eraser, term)) {
        take_apart(eraser, term->args[0]->args[0], (Pieces){pieces.written, NULL});
        take_apart(eraser, term->args[0]->args[1], pieces);
        take_apart(eraser, term->args[1], (Pieces){pieces.written, NULL});
    } else {
        add_piece(pieces.written, term);
        add_piece(pieces.erased, term);
        return annotated;
    }
    return true;
}

/* Whether the conjunction is erased as a part of the one around it. */
static bool is_absorbed(Eraser *eraser, const Conjunction *conjunction)
{
    const Goal *parent = conjunction->parent;
    if (!parent || parent->kind == GOAL_PARALLEL || parent->kind == GOAL_JOIN)
        return parent && !has_transparent_cut(conjunction->term);
    return only_chooses_annotation(eraser, parent->term);
}

/* Takes apart the goals from the first annotation to the last, and returns their span. */
static Span take_annotated_goals(Eraser *eraser, const GPtrArray *conjuncts, Pieces pieces)
{
    const Term *const *goals = (const Term *const *)conjuncts->pdata;
    unsigned start = conjuncts->len, end = 0;
    for (unsigned i = 0; i < conjuncts->len; i++) {
        if (take_apart(eraser, goals[i], (Pieces){NULL, NULL})) {
            start = MIN(start, i);
            end = i + 1;
        }
    }
    if (end == 0)
        return (Span){0, 0};
    for (unsigned i = start; i < end; i++)
        take_apart(eraser, goals[i], pieces);
    return (Span){goals[start]->span.start, goals[end - 1]->span.end};
}

static void erase_goals(Eraser *eraser, const GPtrArray *goals, bool are_argument)
{
    g_autoptr(GPtrArray) written = g_ptr_array_new();
    g_autoptr(GPtrArray) erased = g_ptr_array_new();
    Span region = take_annotated_goals(eraser, goals, (Pieces){written, erased});
    if (region.end == 0)
        return;
    const char *end = splice_source(eraser->splice)->text + region.end;
    region.end += is_symbol(end[-1]) && g_str_has_prefix(end, " .");

    const Term *result = conjunction_of(eraser->arena, erased);
    bool is_argument = are_argument && goals->len == 1;
    layout_rearrange(eraser->splice,
                     &(Rearrangement){eraser->clause, region, (const Term *const *)written->pdata,
                                      written->len, result, is_argument});
}

static void erase_conjunction(Eraser *eraser, const Conjunction *conjunction)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    for (unsigned i = 0; i < conjunction->goal_count; i++)
        g_ptr_array_add(goals, (void *)conjunction->goals[i]->term);
    erase_goals(eraser, goals, conjunction->parent && conjunction->parent->kind == GOAL_META);
}

/* The body of a lambda is not in its clause's tree of goals, so it is walked as a term. */
static void erase_lambdas(Eraser *eraser, const Term *goal, bool is_in_lambda)
{
    for (unsigned i = 0; i < term_arity(goal); i++) {
        if (!calls_argument(eraser->vocabulary->program, goal, i))
            continue;
        Term *called = goal->args[i];
        const bool is_body = is_in_lambda || term_is(goal, FUNCTOR(">>", 2));
        g_autoptr(GPtrArray) pieces = g_ptr_array_new();
        take_apart(eraser, called, (Pieces){NULL, pieces});
        for (unsigned j = 0; j < pieces->len; j++)
            erase_lambdas(eraser, pieces->pdata[j], is_body);
        g_autoptr(GPtrArray) goals = g_ptr_array_new();
        term_flatten(called, FUNCTOR(",", 2), goals);
        if (is_body)
            erase_goals(eraser, goals, !term_is_or(goal) && !term_is_if_then(goal));
    }
}

static void erase_form(const Eraser *eraser, const Term *call)
{
    const Program *program = eraser->vocabulary->program;
    const char *text = splice_source(eraser->splice)->text;
    const size_t length = strlen(FORM_PREFIX);
    const char *name =
        memmem(text + call->span.start, call->span.end - call->span.start, FORM_PREFIX, length);
    const Functor *plain = builtin_plain_form(term_functor(call));
    if (plain && program_find(program, plain))
        diagnostics_add(eraser->diagnostics, SEVERITY_ERROR, program->source, call->span,
                        "cannot erase this call: the program has its own %s/%u", plain->name->text,
                        plain->arity);
    else if (name)
        splice_remove(eraser->splice, (Span){name - text, name - text + length});
}

static int by_place(const void *left, const void *right)
{
    uint32_t one = ((const Term *)left)->span.start, other = ((const Term *)right)->span.start;
    return (one > other) - (one < other);
}

static void erase_forms(const Eraser *eraser)
{
    g_autoptr(GHashTable) forms = vocabulary_forms_in(eraser->vocabulary, eraser->clause);
    g_autoptr(GList) calls = g_list_sort(g_hash_table_get_keys(forms), by_place);
    for (const GList *call = calls; call; call = call->next) {
        if (annotation_role(call->data) == ROLE_NONE)
            erase_form(eraser, call->data);
        else if (vocabulary_role(eraser->vocabulary, call->data) == ROLE_SEARCH)
            erase_branch_numbers(eraser, call->data);
    }
}

static void erase_clauses(Eraser *eraser, const GPtrArray *clauses)
{
    for (unsigned i = 0; i < clauses->len; i++) {
        eraser->clause = g_ptr_array_index(clauses, i);
        erase_forms(eraser);
        for (unsigned id = 0; id < eraser->clause->goal_count; id++) {
            const Goal *goal = eraser->clause->goals[id];
            if (goal->part_count == 0 && goal->kind != GOAL_FORK)
                erase_lambdas(eraser, goal->term, false);
        }
        for (unsigned id = eraser->clause->conjunction_count; id-- > 0;) {
            const Conjunction *conjunction = eraser->clause->conjunctions[id];
            if (conjunction->term && !conjunction->generated && !is_absorbed(eraser, conjunction))
                erase_conjunction(eraser, conjunction);
        }
    }
}

void erased_write(GString *out, const Source *source, const Vocabulary *vocabulary,
                  Diagnostics *diagnostics)
{
    g_autoptr(Splice) splice = splice_new(source);
    g_autoptr(Arena) arena = arena_new();
    Eraser eraser = {splice, vocabulary, NULL, diagnostics, arena};
    if (vocabulary->annotated) {
        erase_clauses(&eraser, vocabulary->program->clauses);
        erase_clauses(&eraser, vocabulary->program->directives);
    }
    frame_remove(splice, vocabulary);
    splice_read_all(splice, out);
}
