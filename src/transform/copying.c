#include "transform/copying.h"

#include "syntax/writer.h"

#include <string.h>

Span name_span(const Source *source, const Term *callable)
{
    const Atom *name = term_functor(callable)->name;
    Span span = callable->span;
    if (span.start == span.end || span.end > source->length)
        return (Span){0, 0};
    uint32_t start = span.start + strspn(source->text + span.start, "( \t");
    bool written = start + name->length <= span.end &&
                   memcmp(source->text + start, name->text, name->length) == 0;
    return written ? (Span){start, start + name->length} : (Span){0, 0};
}

/* A word that is no operator can give way to a quoted name, wherever it stands. */
static bool is_plain_word(const Atom *name, const Operators *operators)
{
    for (OperatorClass class = 0; class < OPERATOR_CLASS_COUNT; class ++)
        if (operators_find(operators, name, class).priority > 0)
            return false;
    g_autoptr(GString) written = g_string_new(NULL);
    write_quoted_atom(written, name);
    return g_unichar_isalpha(g_utf8_get_char(written->str));
}

static bool has_plain_name(const Program *program, const Clause *clause, const Term *callable)
{
    return !clause->annotated && !clause->sentence.opaque &&
           name_span(program->source, callable).end > 0 &&
           is_plain_word(term_functor(callable)->name, clause->operators);
}

static bool mentions(const Term *term, const Atom *name)
{
    for (unsigned arity; term_is_callable(term); term = term->args[arity - 1]) {
        arity = term_arity(term);
        if (term_functor(term)->name == name || arity == 0)
            return term_functor(term)->name == name;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (mentions(term->args[i], name))
                return true;
    }
    return false;
}

/* These change how a predicate is called, and would not hold of a copy. */
static bool declares_property(const Clause *directive, const Atom *name)
{
    const Term *goal = term_arity(directive->written) == 1 ? directive->written->args[0] : NULL;
    return goal &&
           (term_is(goal, FUNCTOR("module_transparent", 1)) || term_is(goal, FUNCTOR("det", 1))) &&
           mentions(goal, name);
}

/* Whether the clause follows the one before it with nothing but comments between. */
static bool follows_directly(const Source *source, const Clause *before, const Clause *clause)
{
    uint32_t start = before->sentence.span.end, end = clause->sentence.span.end;
    size_t length;
    return start < end && reader_find_full_stop(source->text + start, end - start, &length) &&
           start + length == end;
}

bool predicate_can_be_copied(const Program *program, const Predicate *predicate)
{
    if (predicate->frozen || predicate->library || predicate->opaque || predicate->conditional ||
        predicate->meta_declaration || predicate->functor->arity == 0 || program->lists_predicates)
        return false;
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        /* The error for a call that matches no => rule names the predicate. */
        if (!has_plain_name(program, clause, clause->head) ||
            name_span(program->source, clause->head).start != clause->sentence.span.start ||
            clause->single_sided ||
            (i > 0 &&
             !follows_directly(program->source, predicate_clause(predicate, i - 1), clause)))
            return false;
    }
    for (unsigned i = 0; i < program->directives->len; i++)
        if (declares_property(program->directives->pdata[i], predicate->functor->name))
            return false;
    return true;
}

/* Whether a directive may run the clause before the callee's copies have been loaded. */
static bool may_run_too_early(const Clause *clause, const Predicate *callee)
{
    const Predicate *holder = callee->library ? clause->predicate : callee;
    return holder->clauses->len > 0 &&
           predicate_clause(holder, holder->clauses->len - 1)->stage > clause->stage;
}

/* The helpers of a call such as foldl/4 follow the last clause of the caller's predicate, and serve
 * the like calls in other predicates too. They must be read as the caller is, and not be in a unit
 * of plunit, which is a module of its own. */
static bool has_place_for_helpers(const Program *program, const Clause *caller)
{
    const Predicate *holder = caller->predicate;
    const uint32_t end = predicate_clause(holder, holder->clauses->len - 1)->sentence.span.start;
    bool in_unit = false;
    for (unsigned i = 0; i < program->directives->len; i++) {
        const Clause *directive = g_ptr_array_index(program->directives, i);
        if (directive->sentence.span.start > end)
            break;
        if (directive->sentence.span.start > caller->sentence.span.start)
            return false;
        in_unit = mentions(directive->written, ATOM("begin_tests")) ||
                  (in_unit && !mentions(directive->written, ATOM("end_tests")));
    }
    return !in_unit;
}

bool goal_can_be_renamed(const Program *program, const Clause *clause, const Goal *goal)
{
    return goal->call == goal->term && has_plain_name(program, clause, goal->term);
}

bool goal_can_be_redirected(const Program *program, const Conjunction *conjunction,
                            const Goal *goal)
{
    const Clause *clause = conjunction->clause;
    return goal->kind == GOAL_CALL && !conjunction->generated && !clause->predicate->frozen &&
           !program->lists_predicates && !may_run_too_early(clause, goal->callee) &&
           goal_can_be_renamed(program, clause, goal) &&
           (!goal->builtin || has_place_for_helpers(program, clause));
}

bool clause_leaves_choice(const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (clause->goals[id]->kind != GOAL_BUILTIN)
            return false;
    return clause->goal_count > 0 && !clause->grammar_rule &&
           clause->number + 1 < clause->predicate->clauses->len;
}
