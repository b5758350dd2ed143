/* The directives that change how the rest of a file is read, or what is known of a predicate.
 * No goal is ever run: any other directive is analysed as an entry. */
#include "program/loader.h"

#include <string.h>

enum {
    LARGEST_PRIORITY = 1200,
    LARGEST_ARITY = 1 << 20,
    PARALLEL_PRIORITY = 950,
};

/* The term is what named the predicate in the directive. */
typedef void Marker(Predicate *predicate, const Term *term);

static bool is_join_name(const Atom *name)
{
    return name == ATOM("<&") || name == ATOM("<&!");
}

static bool is_parallel_name(const Atom *name)
{
    return is_join_name(name) || name == ATOM("&") || name == ATOM("&>") || name == ATOM("&!") ||
           name == ATOM("&!>");
}

static void note_parallel_operator(Program *program, const Atom *name, Operator definition)
{
    if (!is_parallel_name(name) || definition.priority == 0)
        return;
    if (definition.priority == PARALLEL_PRIORITY &&
        definition.type == (is_join_name(name) ? OPERATOR_XF : OPERATOR_XFY))
        program->declares_ours = true;
    else
        program->own_operators = true;
}

static void define_operator(Loader *loader, const Term *name, Operator definition)
{
    name = unqualified(name);
    if (name->kind != TERM_ATOM || name->atom == ATOM(","))
        return;
    /* Another annotated file withdraws the operators at its end, but only for itself. */
    if (definition.priority == 0 && is_parallel_name(name->atom) && !loader_in_main_text(loader))
        return;
    if (loader->operators_in_use) {
        loader->syntax.operators = operators_copy(loader->syntax.operators);
        g_ptr_array_add(loader->program->details->operator_tables, loader->syntax.operators);
        loader->operators_in_use = false;
    }
    operators_define(loader->syntax.operators, name->atom, definition);
    if (loader->module == loader->program->details->main)
        note_parallel_operator(loader->program, name->atom, definition);
}

void directive_define_operators(Loader *loader, const Term *op)
{
    const Term *priority = op->args[0], *type = op->args[1], *names = op->args[2];
    Operator definition;
    if (priority->kind != TERM_INTEGER || priority->integer < 0 ||
        priority->integer > LARGEST_PRIORITY || type->kind != TERM_ATOM ||
        !operator_type_parse(type->atom->text, &definition.type)) {
        if (loader_in_main_text(loader))
            files_report(loader, SEVERITY_WARNING,
                         "op/3 needs a priority from 0 to 1200 and a type such as xfy; ignored");
        return;
    }
    definition.priority = (int)priority->integer;
    names = unqualified(names);
    if (!term_is(names, functor_list))
        define_operator(loader, names, definition);
    for (; term_is(names, functor_list); names = names->args[1])
        define_operator(loader, names->args[0], definition);
}

static void set_quote_meaning(const Term *value, QuoteMeaning *meaning)
{
    static const char *const meanings[] = {
        [QUOTES_CODES] = "codes",
        [QUOTES_CHARS] = "chars",
        [QUOTES_ATOM] = "atom",
        [QUOTES_STRING] = "string",
    };
    for (size_t i = 0; value->kind == TERM_ATOM && i < G_N_ELEMENTS(meanings); i++)
        if (strcmp(value->atom->text, meanings[i]) == 0)
            *meaning = (QuoteMeaning)i;
}

/* Some flags change what text or a unification means, in ways that are not followed. */
static void obey_flag(Loader *loader, const Term *flag, const Term *value)
{
    if (term_is_atom(flag, ATOM("double_quotes")))
        set_quote_meaning(value, &loader->syntax.double_quotes);
    else if (term_is_atom(flag, ATOM("back_quotes")))
        set_quote_meaning(value, &loader->syntax.back_quotes);
    else if (term_is_atom(flag, ATOM("var_prefix")) || term_is_atom(flag, ATOM("occurs_check")))
        loader->module->expands_anything |= !term_is_atom(value, ATOM("false"));
}

/* Properties of predicates */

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
        {"perpetual", mark_perpetual},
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

typedef void IndicatorVisitor(Loader *loader, const Functor *functor);

static void each_indicator(Loader *loader, const Term *term, IndicatorVisitor *visit)
{
    for (unsigned arity; (arity = term_arity(term)) > 0; term = term->args[arity - 1]) {
        if (!term_is(term, FUNCTOR(":", 2)) && indicated_functor(term))
            visit(loader, indicated_functor(term));
        for (unsigned i = 0; i + 1 < arity; i++)
            each_indicator(loader, term->args[i], visit);
    }
}

static void doubt(Loader *loader, const Functor *functor)
{
    g_hash_table_insert(loader->module->doubts, (void *)functor->name,
                        "a directive may change how it runs");
}

/* The name of a function is in expressions with one argument fewer than its predicate has. */
static void note_function(Loader *loader, const Functor *functor)
{
    doubt(loader, functor);
    g_hash_table_add(loader->system->expanded, (void *)functor);
}

static void obey_marker(Loader *loader, const Term *directive, Marker *mark)
{
    if (term_arity(directive) == 2)
        mark = with_options(mark, directive->args[1]);
    mark_each(loader, directive->args[0], mark);
    if (mark == mark_tabled)
        mentions_note_data(loader,
                           directive); /* a mode may name a predicate, as lattice(join) does */
}

/* Loading */

static bool is_one_of(const Term *directive, const char *const *names)
{
    const Functor *functor = term_functor(directive);
    return functor && g_strv_contains(names, functor->name->text);
}

static bool is_load(const Term *directive)
{
    static const char *const names[] = {"use_module", "ensure_loaded", "consult", "reexport",
                                        "autoload",   "load_files",    NULL};
    return term_is(directive, functor_list) ||
           (term_arity(directive) > 0 && is_one_of(directive, names));
}

static void obey_load(Loader *loader, const Term *directive)
{
    const Atom *how = directive->functor->name;
    bool listed = term_is(directive, functor_list), reexport = how == ATOM("reexport");
    if (loader->file->header_only && !reexport)
        return;
    bool selects = !listed && term_arity(directive) == 2 && how != ATOM("load_files");
    const Term *selection = selects ? directive->args[1] : NULL;
    const Term *files = unqualified(listed ? directive : directive->args[0]);
    for (; term_is(files, functor_list); files = files->args[1])
        modules_import(loader, unqualified(files->args[0]), selection, reexport);
    if (!term_is_atom(files, &atom_nil))
        modules_import(loader, files, selection, reexport);
}

/* Any directive */

/* These run nothing of the program's, and leave the meaning of its predicates as it is. */
static bool only_declares(const Term *directive)
{
    static const char *const names[] = {"module",
                                        "op",
                                        "discontiguous",
                                        "encoding",
                                        "style_check",
                                        "else",
                                        "endif",
                                        "mode",
                                        "entry",
                                        "pred",
                                        "trust",
                                        "export",
                                        "include",
                                        "volatile",
                                        "license",
                                        "noprofile",
                                        "require",
                                        "predicate_options",
                                        "create_prolog_flag",
                                        "set_module",
                                        NULL};
    return marker_of(directive) || is_load(directive) || is_one_of(directive, names);
}

/* A directive that is not known, such as coinductive/1, may wrap the predicates that it names. */
static void obey_goal(Loader *loader, const Term *directive)
{
    const Functor *functor = term_functor(directive);
    if (functor == FUNCTOR("arithmetic_function", 1)) {
        each_indicator(loader, directive, note_function);
    } else if (functor == FUNCTOR("block", 1)) {
        mark_each(loader, directive->args[0], mark_multifile);
        loader->program->coroutines = true;
    } else if (functor == FUNCTOR("expects_dialect", 1)) {
        loader->module->expands_anything |= !term_is_atom(directive->args[0], ATOM("swi"));
        loader->misses_operators = true;
    } else if (functor && functor->name == ATOM("begin_tests")) {
        doubt(loader, FUNCTOR("test", 1));
    } else if (functor && directive_goal(directive) == directive && !builtin_find(functor) &&
               !g_hash_table_contains(loader->module->predicates, functor)) {
        each_indicator(loader, directive, doubt);
    }
}

static void obey_one(Loader *loader, const Term *directive)
{
    const Functor *functor = term_functor(directive);
    if (conditionals_obey(loader, directive))
        return;
    if (functor == FUNCTOR("op", 3))
        directive_define_operators(loader, directive);
    else if (functor == FUNCTOR("module", 2) || functor == FUNCTOR("module", 3))
        modules_declare(loader, directive->args[0], directive->args[1]);
    else if (functor == FUNCTOR("export", 1))
        modules_export(loader, directive->args[0]);
    else if (is_load(directive))
        obey_load(loader, directive);
    else if (loader->file->header_only)
        return;
    else if (functor == FUNCTOR("include", 1))
        files_include(loader, directive->args[0]);
    else if (functor == FUNCTOR("set_prolog_flag", 2))
        obey_flag(loader, directive->args[0], directive->args[1]);
    else if (marker_of(directive))
        obey_marker(loader, directive, marker_of(directive));
    else
        obey_goal(loader, directive);
}

void directive_obey(Loader *loader, const Term *directive)
{
    for (; term_is(directive, FUNCTOR(",", 2)); directive = directive->args[1])
        directive_obey(loader, directive->args[0]);
    obey_one(loader, unqualified(directive));
}

const Term *directive_goal(const Term *directive)
{
    const Functor *functor = term_functor(directive);
    if (functor == FUNCTOR("initialization", 1) || functor == FUNCTOR("initialization", 2) ||
        functor == FUNCTOR("if", 1) || functor == FUNCTOR("elif", 1))
        return directive->args[0];
    return only_declares(directive) ? NULL : directive;
}

bool directive_only_loads(const Term *directive)
{
    for (; term_is(directive, FUNCTOR(",", 2)); directive = directive->args[1])
        if (!directive_only_loads(directive->args[0]))
            return false;
    return only_declares(unqualified(directive));
}
