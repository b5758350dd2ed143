#include "transform/version.h"

#include "syntax/writer.h"

#include <string.h>

Version *version_new(Arena *arena, VersionKind kind, const Predicate *predicate)
{
    Version *version = ARENA_NEW(arena, Version);
    version->kind = kind;
    version->predicate = predicate;
    version->name = predicate->functor->name;
    version->clauses = ARENA_ARRAY(arena, ClausePlan *, predicate->clauses->len);
    version->targets = g_hash_table_new(NULL, NULL);
    return version;
}

void version_release(Version *version)
{
    if (version)
        g_hash_table_unref(version->targets);
}

static bool is_taken(const char *name, const Program *program, const GPtrArray *specials)
{
    for (unsigned i = 0; i < specials->len; i++)
        if (g_str_equal(((const Version *)specials->pdata[i])->name->text, name))
            return true;
    return program_uses_name(program, atom_intern(name));
}

void version_name(Version *version, const Program *program, const GPtrArray *specials)
{
    static const char *const suffixes[] = {
        [VERSION_GENERAL] = "any", [VERSION_SPECIAL] = "par", [VERSION_SEQUENTIAL] = "seq"};
    g_autoptr(GString) name = g_string_new(version->predicate->functor->name->text);
    g_string_append_printf(name, "$%s", suffixes[version->kind]);
    size_t stem = name->len;
    for (unsigned number = 2; is_taken(name->str, program, specials); number++)
        g_string_append_printf(g_string_truncate(name, stem), "%u", number);
    version->name = atom_intern(name->str);
}

const Atom *name_for_copy(const Program *program, const Predicate *predicate, const char *suffix)
{
    const Functor *functor = predicate->functor;
    g_autoptr(GString) name = g_string_new(functor->name->text);
    g_string_append_printf(name, "$%s", suffix);
    for (unsigned id = 0; id < predicate->id; id++) {
        if (((const Predicate *)program->predicates->pdata[id])->functor->name == functor->name) {
            g_string_append_printf(name, "_of%u", functor->arity);
            break;
        }
    }
    size_t stem = name->len;
    for (unsigned number = 2; program_uses_name(program, atom_intern(name->str)); number++)
        g_string_append_printf(g_string_truncate(name, stem), "_%u", number);
    return atom_intern(name->str);
}

static bool has_variable(const Clause *clause, const char *name)
{
    for (unsigned i = 0; i < clause->sentence.variable_count; i++)
        if (g_strcmp0(clause->sentence.variables[i]->variable->name, name) == 0)
            return true;
    return false;
}

const char *unused_variable_name(const Clause *clause, const char *stem)
{
    g_autoptr(GString) name = g_string_new(stem);
    for (unsigned number = 1; has_variable(clause, name->str); number++)
        g_string_printf(name, "%s%u", stem, number);
    return atom_intern(name->str)->text;
}

bool version_forks(const Version *version)
{
    for (unsigned i = 0; i < version->predicate->clauses->len; i++)
        if (version->clauses[i] &&
            (version->clauses[i]->rewritten || version->clauses[i]->shares_search))
            return true;
    return false;
}

void version_each_call(Version *version, CallVisitor *visit, void *context)
{
    for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(version->predicate, number);
        for (unsigned id = 0; id < clause->conjunction_count; id++) {
            const Conjunction *conjunction = clause->conjunctions[id];
            for (unsigned i = 0; i < conjunction->goal_count; i++)
                if (conjunction->goals[i]->kind == GOAL_CALL)
                    visit(version, conjunction, conjunction->goals[i], context);
        }
    }
}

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
           goal_can_be_renamed(program, clause, goal);
}

bool clause_leaves_choice(const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (clause->goals[id]->kind != GOAL_BUILTIN)
            return false;
    return clause->goal_count > 0 && !clause->grammar_rule &&
           clause->number + 1 < clause->predicate->clauses->len;
}
