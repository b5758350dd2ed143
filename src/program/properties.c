/* The directives that give predicates a property, in all their spellings:
 *
 *     :- dynamic a/1, b//1.        :- dynamic([c/1], [thread(local)]).
 *     :- table d(_, min).          :- dynamic (m:e/1, f/1) as incremental. */
#include "program/loader.h"

#include <string.h>

enum {
    LARGEST_ARITY = 1 << 20
};

/* The term is what named the predicate in the directive. */
typedef void Marker(Predicate *predicate, const Term *term);

const Functor *indicated_functor(const Term *indicator)
{
    indicator = unqualified(indicator);
    bool grammar = term_is(indicator, FUNCTOR("//", 2));
    if (!grammar && !term_is(indicator, FUNCTOR("/", 2)))
        return NULL;
    const Term *name = unqualified(indicator->args[0]), *arity = indicator->args[1];
    if (name->kind != TERM_ATOM || arity->kind != TERM_INTEGER || arity->integer < 0 ||
        arity->integer > LARGEST_ARITY)
        return NULL;
    return functor_intern(name->atom, arity->integer + (grammar ? 2 : 0));
}

static void mark_exported(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->exported = true;
}

static void mark_dynamic(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->dynamic = true;
    predicate->frozen = "it is dynamic";
}

static void mark_thread_local(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->dynamic = true;
    predicate_make_unknown(predicate, "it is local to a thread");
}

static void mark_multifile(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->exported = true;
    predicate_make_unknown(predicate, "it is multifile");
}

static void mark_tabled(Predicate *predicate, const Term *term)
{
    /* An argument with a mode is a new variable when the clauses run. */
    predicate->exported |= !indicated_functor(term);
    predicate_make_unknown(predicate, "it is tabled");
}

static void mark_transparent(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate_make_unknown(predicate, "it runs in its caller's module");
}

static void mark_blocking(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->exported = true;
    predicate_make_unknown(predicate, "its calls may be delayed");
}

static void mark_meta(Predicate *predicate, const Term *term)
{
    if (term_is(term, predicate->functor))
        predicate->meta_declaration = term;
}

/* It throws where it would fail or leave a choice, and an annotation could leave one. */
static void mark_det(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->conditional = true;
    predicate->frozen = "it is declared det";
}

static void mark_perpetual(Predicate *predicate, G_GNUC_UNUSED const Term *term)
{
    predicate->perpetual = true;
}

static Marker *marker_of(const Term *directive)
{
    static const struct {
        const char *name;
        Marker *mark;
    } markers[] = {
        {"dynamic", mark_dynamic},     {"thread_local", mark_thread_local},
        {"multifile", mark_multifile}, {"table", mark_tabled},
        {"public", mark_exported},     {"module_transparent", mark_transparent},
        {"meta_predicate", mark_meta}, {"det", mark_det},
        {"perpetual", mark_perpetual}, {"block", mark_blocking},
    };
    bool fits = term_arity(directive) == 1 || term_is(directive, FUNCTOR("dynamic", 2));
    for (size_t i = 0; fits && i < G_N_ELEMENTS(markers); i++)
        if (strcmp(directive->functor->name->text, markers[i].name) == 0)
            return markers[i].mark;
    return NULL;
}

/* The options of dynamic/2, or those after `as`, may ask for more than the directive's name. */
static Marker *with_options(Marker *mark, const Term *options)
{
    for (; term_arity(options) == 2; options = options->args[1])
        mark = with_options(mark, options->args[0]);
    if (term_is(options, FUNCTOR("thread", 1)))
        options = options->args[0];
    bool local = term_is_atom(options, ATOM("local")) || term_is_atom(options, ATOM("private"));
    bool shared =
        term_is_atom(options, ATOM("multifile")) || term_is(options, FUNCTOR("multifile", 1));
    return mark == mark_dynamic && (local || shared) ? mark_thread_local : mark;
}

/* Whether Module:Name/Arity, however it is bracketed, is of a module other than the current one. */
static bool names_other_module(const Loader *loader, const Term *term)
{
    if (indicated_functor(term) && !term_is(term, FUNCTOR(":", 2)))
        term = term->args[0];
    return term_is(term, FUNCTOR(":", 2)) && !term_is_atom(term->args[0], loader->module->name);
}

/* A predicate is given by Name/Arity, or by a head with modes. */
static void mark_each(Loader *loader, const Term *term, Marker *mark)
{
    if (names_other_module(loader, term) && mark != mark_tabled)
        mark = mark_multifile;
    term = unqualified(term);
    for (; term_is(term, FUNCTOR(",", 2)) || term_is(term, functor_list); term = term->args[1])
        mark_each(loader, term->args[0], mark);
    const Functor *functor = indicated_functor(term);
    if (term_is(term, FUNCTOR(":", 2)))
        mark_each(loader, term, mark);
    else if (term_is(term, FUNCTOR("as", 2)))
        mark_each(loader, term->args[0], with_options(mark, term->args[1]));
    else if (functor || (term_is_callable(term) && !term_is_atom(term, &atom_nil)))
        mark(loader_predicate(loader, functor ? functor : term_functor(term)), term);
}

bool properties_declared_by(const Term *directive)
{
    return marker_of(directive) != NULL;
}

void properties_obey(Loader *loader, const Term *directive)
{
    Marker *mark = marker_of(directive);
    loader->program->coroutines |= mark == mark_blocking;
    if (term_arity(directive) == 2)
        mark = with_options(mark, directive->args[1]);
    mark_each(loader, directive->args[0], mark);
    /* A mode may name a predicate, as lattice(join) does. */
    if (mark == mark_tabled)
        mentions_note_data(loader, directive);
}
