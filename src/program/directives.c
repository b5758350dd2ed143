/* The directives that change how the rest of a file is read, or what is known of a predicate.
 * No goal is ever run: any other directive is analysed as an entry. */
#include "program/loader.h"

#include <string.h>

enum {
    LARGEST_PRIORITY = 1200,
    LARGEST_ARITY = 1 << 20,
    PARALLEL_PRIORITY = 950,
};

typedef void Marker(Predicate *predicate);

static void note_parallel_operator(Program *program, const Atom *name, Operator definition)
{
    bool join = name == ATOM("<&") || name == ATOM("<&!");
    bool fork =
        name == ATOM("&") || name == ATOM("&>") || name == ATOM("&!") || name == ATOM("&!>");
    if ((!join && !fork) || definition.priority == 0)
        return;
    if (definition.priority == PARALLEL_PRIORITY &&
        definition.type == (join ? OPERATOR_XF : OPERATOR_XFY))
        program->declares_ours = true;
    else
        program->own_operators = true;
}

static void define_operator(Loader *loader, const Term *name, Operator definition)
{
    name = unqualified(name);
    if (name->kind != TERM_ATOM || name->atom == ATOM(",") || name->atom == &atom_nil)
        return;
    if (loader->operators_in_use) {
        loader->syntax.operators = operators_copy(loader->syntax.operators);
        g_ptr_array_add(loader->program->details->operator_tables, loader->syntax.operators);
        loader->operators_in_use = false;
    }
    operators_define(loader->syntax.operators, name->atom, definition);
    note_parallel_operator(loader->program, name->atom, definition);
}

static void obey_op(Loader *loader, const Term *op)
{
    const Term *priority = op->args[0], *type = op->args[1], *names = op->args[2];
    Operator definition;
    if (priority->kind != TERM_INTEGER || priority->integer < 0 ||
        priority->integer > LARGEST_PRIORITY || type->kind != TERM_ATOM ||
        !operator_type_parse(type->atom->text, &definition.type)) {
        diagnostics_add(loader->diagnostics, SEVERITY_WARNING, loader->program->source, op->span,
                        "op/3 needs a priority from 0 to 1200 and a type such as xfy; ignored");
        return;
    }
    definition.priority = (int)priority->integer;
    for (; term_is(names, functor_list); names = names->args[1])
        define_operator(loader, names->args[0], definition);
    define_operator(loader, names, definition);
}

static void obey_flag(Loader *loader, const Term *flag, const Term *value)
{
    static const char *const meanings[] = {
        [QUOTES_CODES] = "codes",
        [QUOTES_CHARS] = "chars",
        [QUOTES_ATOM] = "atom",
        [QUOTES_STRING] = "string",
    };
    if (!term_is_atom(flag, ATOM("double_quotes")) || value->kind != TERM_ATOM)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(meanings); i++)
        if (strcmp(value->atom->text, meanings[i]) == 0)
            loader->syntax.double_quotes = (QuoteMeaning)i;
}

/* From Name/Arity, Name//Arity, or a head with modes as in a table directive. */
static const Functor *indicated_functor(const Term *term)
{
    bool grammar = term_is(term, FUNCTOR("//", 2));
    if (!grammar && !term_is(term, FUNCTOR("/", 2)))
        return term_is_atom(term, &atom_nil) ? NULL : term_functor(term);
    const Term *name = unqualified(term->args[0]), *arity = term->args[1];
    if (name->kind != TERM_ATOM || arity->kind != TERM_INTEGER || arity->integer < 0 ||
        arity->integer > LARGEST_ARITY)
        return NULL;
    return functor_intern(name->atom, arity->integer + (grammar ? 2 : 0));
}

static void mark_each(Loader *loader, const Term *term, Marker *mark)
{
    term = unqualified(term);
    for (; term_is(term, FUNCTOR(",", 2)) || term_is(term, functor_list);
         term = unqualified(term->args[1]))
        mark_each(loader, term->args[0], mark);
    const Functor *functor = indicated_functor(term);
    if (functor == FUNCTOR("as", 2))
        mark_each(loader, term->args[0], mark);
    else if (term_is(term, FUNCTOR("op", 3)))
        obey_op(loader, term);
    else if (functor)
        mark(loader_predicate(loader, functor));
}

static void mark_exported(Predicate *predicate)
{
    predicate->exported = true;
}

static void mark_dynamic(Predicate *predicate)
{
    predicate->dynamic = true;
    predicate->frozen = "it is dynamic";
}

static void mark_thread_local(Predicate *predicate)
{
    predicate->dynamic = predicate->opaque = true;
    predicate->frozen = "it is local to a thread";
}

static void mark_multifile(Predicate *predicate)
{
    predicate->opaque = predicate->exported = true;
    predicate->frozen = "it is multifile";
}

static void mark_tabled(Predicate *predicate)
{
    predicate->opaque = true;
    predicate->frozen = "it is tabled";
}

static void mark_perpetual(Predicate *predicate)
{
    predicate->perpetual = true;
}

static Marker *marker_of(const Functor *directive)
{
    if (directive == FUNCTOR("perpetual", 1))
        return mark_perpetual;
    if (directive == FUNCTOR("dynamic", 1) || directive == FUNCTOR("dynamic", 2))
        return mark_dynamic;
    if (directive == FUNCTOR("thread_local", 1))
        return mark_thread_local;
    if (directive == FUNCTOR("multifile", 1))
        return mark_multifile;
    if (directive == FUNCTOR("table", 1))
        return mark_tabled;
    if (directive == FUNCTOR("public", 1) || directive == FUNCTOR("export", 1))
        return mark_exported;
    return NULL;
}

static bool is_one_of(const Term *directive, const char *const *names)
{
    const Functor *functor = term_functor(directive);
    return functor && g_strv_contains(names, functor->name->text);
}

static bool is_load(const Term *directive)
{
    static const char *const names[] = {"use_module", "ensure_loaded", "include",    "consult",
                                        "reexport",   "autoload",      "load_files", NULL};
    return term_is(directive, functor_list) ||
           (term_arity(directive) > 0 && is_one_of(directive, names));
}

static void obey_load(Loader *loader, const Term *file)
{
    static const char *const solvers[] = {"clpfd", "clpb", "clpr", "clpq", "chr", NULL};
    if (!term_is(file, FUNCTOR("library", 1))) {
        loader->loads_code = true;
        return;
    }
    const Term *name = file->args[0];
    if (term_is(name, FUNCTOR("/", 2)))
        name = name->args[1];
    loader->program->coroutines |= is_one_of(name, solvers);
    loader->expands |= term_is_atom(name, ATOM("chr"));
}

void directive_obey(Loader *loader, const Term *directive)
{
    for (; term_is(directive, FUNCTOR(",", 2)); directive = directive->args[1])
        directive_obey(loader, directive->args[0]);
    const Functor *functor = term_functor(directive);
    Marker *mark = marker_of(functor);
    if (mark) {
        mark_each(loader, directive->args[0], mark);
    } else if (functor == FUNCTOR("op", 3)) {
        obey_op(loader, directive);
    } else if (functor == FUNCTOR("set_prolog_flag", 2)) {
        obey_flag(loader, directive->args[0], directive->args[1]);
    } else if (functor == FUNCTOR("module", 2)) {
        const Term *name = directive->args[0];
        loader->program->module = name->kind == TERM_ATOM ? name->atom : ATOM("user");
        mark_each(loader, directive->args[1], mark_exported);
    } else if (functor == FUNCTOR("if", 1)) {
        loader->open_ifs++;
    } else if (functor == FUNCTOR("endif", 0) && loader->open_ifs > 0) {
        loader->open_ifs--;
    } else if (is_load(directive)) {
        obey_load(loader, directive->args[0]);
    }
}

const Term *directive_goal(const Term *directive)
{
    static const char *const declaring[] = {
        "module", "op",   "discontiguous", "meta_predicate", "encoding", "style_check", "else",
        "endif",  "mode", "entry",         "pred",           "trust",    "perpetual",   NULL};
    const Functor *functor = term_functor(directive);
    if (functor == FUNCTOR("initialization", 1) || functor == FUNCTOR("initialization", 2) ||
        functor == FUNCTOR("if", 1) || functor == FUNCTOR("elif", 1))
        return directive->args[0];
    if (marker_of(functor) || is_load(directive) || is_one_of(directive, declaring))
        return NULL;
    return directive;
}
