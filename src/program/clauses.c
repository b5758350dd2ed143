/* Gives each sentence that is read its place: a clause joins its predicate, and a directive is
 * obeyed. What cannot be understood makes unknown only the predicates that it might define. */
#include "program/declarations.h"
#include "program/large_tables.h"
#include "program/loader.h"
#include "syntax/build.h"
#include "syntax/dcg.h"

static const unsigned UNLISTED = G_MAXUINT;

void loader_list_predicate(Loader *loader, Predicate *predicate)
{
    if (predicate->id != UNLISTED)
        return;
    predicate->id = loader->program->predicates->len;
    g_ptr_array_add(loader->program->predicates, predicate);
}

static Predicate *predicate_new(Program *program, const Functor *functor)
{
    Predicate *predicate = ARENA_NEW(program->arena, Predicate);
    *predicate = (Predicate){.functor = functor, .id = UNLISTED, .clauses = g_ptr_array_new()};
    g_ptr_array_add(program->details->predicates, predicate);
    return predicate;
}

Predicate *loader_new_predicate(Loader *loader, const Functor *functor)
{
    Predicate *predicate = predicate_new(loader->program, functor);
    loader_list_predicate(loader, predicate);
    return predicate;
}

Predicate *loader_predicate(Loader *loader, const Functor *functor)
{
    Predicate *predicate = g_hash_table_lookup(loader->module->predicates, functor);
    if (predicate)
        return predicate;
    predicate = predicate_new(loader->program, functor);
    g_hash_table_insert(loader->module->predicates, (void *)functor, predicate);
    if (loader->module == loader->program->details->main)
        loader_list_predicate(loader, predicate);
    return predicate;
}

void predicate_make_unknown(Predicate *predicate, const char *reason)
{
    predicate->opaque = true;
    predicate->frozen = reason;
}

static Clause *clause_new(Loader *loader, const Sentence *sentence)
{
    Clause *clause = ARENA_NEW(loader->program->arena, Clause);
    clause->sentence = *sentence;
    clause->written = sentence->term;
    clause->source = loader->file ? loader->file->source : NULL;
    clause->module = loader->module;
    clause->stage = loader->stage;
    clause->operators = loader->syntax.operators;
    clause->double_quotes = loader->syntax.double_quotes;
    return clause;
}

/* The shapes of a clause */

/* In the standard dialect, a program may have an operator => of its own. */
static bool is_single_sided(const Sentence *sentence)
{
    return sentence->swi_only && term_is(sentence->term, FUNCTOR("=>", 2));
}

/* With its module, if it has one. */
static const Term *head_of(const Sentence *sentence)
{
    const Term *term = sentence->term;
    if (!is_single_sided(sentence))
        return term_is(term, FUNCTOR(":-", 2)) ? term->args[0] : term;
    return term_is(term->args[0], FUNCTOR(",", 2)) ? term->args[0]->args[0] : term->args[0];
}

static Term *placed(Term *term, Span span)
{
    term->span = span;
    return term;
}

/* Head, Guard => Body has the answers of Head :- once(Guard), !, Body, or some of them. Being one
 * goal before a cut, the guard is never rewritten. */
const Term *clause_body(Arena *arena, const Clause *clause)
{
    const Term *term = clause->sentence.term;
    if (!clause->single_sided)
        return term_is(term, FUNCTOR(":-", 2)) ? term->args[1] : NULL;
    Span span = term->args[1]->span;
    Term *cut = placed(term_new_atom(arena, ATOM("!")), (Span){span.start, span.start});
    Term *body = placed(BUILD(arena, ",", cut, term->args[1]), span);
    if (!term_is(term->args[0], FUNCTOR(",", 2)))
        return body;
    Term *guard = term->args[0]->args[1];
    guard = placed(BUILD(arena, "once", guard), guard->span);
    return placed(BUILD(arena, ",", guard, body), span);
}

Clause *loader_add_clause(Loader *loader, Predicate *predicate, const Sentence *sentence)
{
    Clause *clause = clause_new(loader, sentence);
    clause->head = unqualified(head_of(sentence));
    clause->single_sided = is_single_sided(sentence);
    clause->predicate = predicate;
    clause->number = predicate->clauses->len;
    g_ptr_array_add(predicate->clauses, clause);
    return clause;
}

/* What is not understood */

static void note_name(const Atom *name, bool in_head, void *context)
{
    Loader *loader = context;
    mentions_note_name(loader, name);
    if (in_head)
        g_hash_table_insert(loader->module->doubts, (void *)name,
                            "it may have a clause that is not understood");
}

/* A file that stands alone is refused for a fault, as andrun would refuse it. But SWI-Prolog loads
 * the rest of a file; and a module, a branch of an `if` or a file that loads others may be meant to
 * be read with operators that are not in sight. */
static bool tolerates_faults(const Loader *loader)
{
    return loader->program->dialect == DIALECT_SWI || loader->program->module ||
           loader->misses_operators || loader_in_conditional(loader);
}

void loader_give_up(Loader *loader, Span clause, Diagnostics *faults)
{
    reader_each_name(loader->file->source, clause, note_name, loader);
    loader->builds_goals = true;
    if (!loader_in_main_text(loader)) {
        g_array_set_size(faults->items, 0);
    } else if (!tolerates_faults(loader)) {
        diagnostics_move(loader->diagnostics, faults, SEVERITY_ERROR);
    } else {
        diagnostics_move(loader->diagnostics, faults, SEVERITY_WARNING);
        files_report(loader, SEVERITY_NOTE,
                     "this clause is left as written, and its predicate is taken as unknown");
    }
}

/* In p(Dict.key), SWI-Prolog runs a hidden call before p/1. So the clause cannot be followed,
 * and any predicate that it names may be called with any arguments. */
static void note_opaque(Loader *loader, Predicate *predicate, const Sentence *sentence)
{
    static const char reason[] = "it has a dict or a quasi-quotation";
    if (predicate->frozen != reason && loader_in_main_text(loader))
        files_report(loader, SEVERITY_NOTE, "%s/%u is taken as unknown: %s",
                     predicate->functor->name->text, predicate->functor->arity, reason);
    predicate_make_unknown(predicate, reason);
    predicate->exported |= predicate->functor == FUNCTOR(":=", 2); /* a method of a dict */
    mentions_note_data(loader, sentence->term);
}

/* Clauses */

static bool is_for_other_module(const Loader *loader, const Term *head)
{
    for (; term_is(head, FUNCTOR(":", 2)); head = head->args[1])
        if (!term_is_atom(head->args[0], loader->module->name))
            return true;
    return false;
}

static void note_head(Loader *loader, Predicate *predicate, const Clause *clause)
{
    const Term *head = head_of(&clause->sentence);
    bool for_other_module = is_for_other_module(loader, head);
    if (for_other_module) {
        predicate_make_unknown(predicate, "it has a clause for another module");
        predicate->exported = true;
        g_hash_table_add(loader->program->details->redefined, (void *)predicate->functor);
    } else if (head != clause->head && !predicate->frozen) {
        predicate->frozen = "it has a clause whose head names a module";
    }
    expansions_note_clause(loader, clause, for_other_module);
}

static bool is_qualified_rule(const Term *term)
{
    const Term *inner = unqualified(term);
    return inner != term && (term_is(inner, FUNCTOR(":-", 2)) ||
                             term_is(inner, FUNCTOR("-->", 2)) || term_is(inner, FUNCTOR("=>", 2)));
}

/* Translates a grammar rule. Returns false if the sentence is no clause of this module. */
static bool make_plain_clause(Loader *loader, Sentence *sentence, Diagnostics *faults)
{
    const Source *source = loader->file->source;
    if (is_qualified_rule(sentence->term)) {
        const Term *head = unqualified(unqualified(sentence->term)->args[0]);
        if (term_is_callable(head))
            note_name(term_functor(head)->name, true, loader);
        return false;
    }
    if (sentence->opaque && term_is(sentence->term, FUNCTOR("==>", 2)))
        return false;
    if (term_is(sentence->term, FUNCTOR("-->", 2)) &&
        !dcg_translate(loader->program->arena, sentence, source, faults))
        return false;
    const Term *head = unqualified(head_of(sentence));
    if (!term_is_callable(head))
        diagnostics_add(faults, head->kind == TERM_FOREIGN ? SEVERITY_NOTE : SEVERITY_ERROR, source,
                        head->span, "the head of a clause must be an atom or a compound term");
    return term_is_callable(head);
}

static void add_clause(Loader *loader, Sentence *sentence)
{
    const Term *written = sentence->term;
    g_autoptr(Diagnostics) faults = diagnostics_new();
    if (!make_plain_clause(loader, sentence, faults)) {
        loader_give_up(loader, sentence->span, faults);
        return;
    }
    Predicate *predicate = loader_predicate(loader, term_functor(unqualified(head_of(sentence))));
    large_tables_note_clause(loader, predicate);
    Clause *clause = loader_add_clause(loader, predicate, sentence);
    clause->written = written;
    clause->grammar_rule = written != sentence->term;
    if (loader_in_main_text(loader)) {
        g_ptr_array_add(loader->program->clauses, clause);
        loader->operators_in_use |= clause->head != written;
    }
    conditionals_note_clause(loader, predicate);
    /* One file's clauses may replace those of another. */
    predicate->conditional |=
        clause->single_sided || predicate_clause(predicate, 0)->source != clause->source;
    note_head(loader, predicate, clause);
    if (sentence->opaque)
        note_opaque(loader, predicate, sentence);
}

static void add_directive(Loader *loader, const Sentence *sentence)
{
    Program *program = loader->program;
    const Term *directive = sentence->term->args[0];
    bool in_main_text = loader_in_main_text(loader);
    g_ptr_array_add(in_main_text ? program->directives : loader->other_directives,
                    clause_new(loader, sentence));
    loader->stage += directive_runs_at_once(directive);
    loader->operators_in_use |= in_main_text && directive_goal(directive);
    if (!in_main_text ||
        !declarations_read(program, directive, program->declarations, loader->diagnostics))
        directive_obey(loader, directive);
}

void loader_add_sentence(Loader *loader, Sentence *sentence)
{
    const Term *term = sentence->term;
    loader->needs_swi |= sentence->swi_only && !loader_in_conditional(loader);
    if (term_is(term, FUNCTOR(":-", 1)) || term_is(term, FUNCTOR("?-", 1)))
        add_directive(loader, sentence);
    else
        add_clause(loader, sentence);
    mentions_note_text(loader, term);
}
