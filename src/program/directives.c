/* The directives that change how the rest of a file is read, or what is known of a predicate.
 * No goal is ever run: any other directive is analysed as an entry. */
#include "program/loader.h"

#include <string.h>

enum {
    LARGEST_PRIORITY = 1200,
    PARALLEL_PRIORITY = 950,
};

static bool is_join_name(const Atom *name)
{
    return name == ATOM("<&") || name == ATOM("<&!");
}

static bool is_parallel_name(const Atom *name)
{
    return is_join_name(name) || name == ATOM("&") || name == ATOM("&>") || name == ATOM("&!") ||
           name == ATOM("&!>") || name == ATOM("&*");
}

static void note_parallel_operator(Program *program, const Atom *name, Operator definition)
{
    if (!is_parallel_name(name) || definition.priority == 0)
        return;
    if (definition.priority == PARALLEL_PRIORITY &&
        definition.type == (is_join_name(name) ? OPERATOR_XF : OPERATOR_XFY))
        program->declares_ours = true;
    else if (name == ATOM("&*"))
        program->own_search = true;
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

/* These flags change what a unification means, or how a clause that we print would be read. */
static bool is_unfollowed_setting(const Term *flag, const Term *value)
{
    static const struct {
        const char *flag;
        const char *usual;
    } settings[] = {
        {"allow_dot_in_atom", "false"},       {"allow_variable_name_as_functor", "false"},
        {"character_escapes", "true"},        {"occurs_check", "false"},
        {"rational_syntax", "compatibility"}, {"var_prefix", "false"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        if (term_is_atom(flag, atom_intern(settings[i].flag)))
            return !term_is_atom(value, atom_intern(settings[i].usual));
    return false;
}

static void obey_flag(Loader *loader, const Term *flag, const Term *value)
{
    if (term_is_atom(flag, ATOM("double_quotes")))
        set_quote_meaning(value, &loader->syntax.double_quotes);
    else if (term_is_atom(flag, ATOM("back_quotes")))
        set_quote_meaning(value, &loader->syntax.back_quotes);
    else if (term_is_atom(flag, ATOM("iso")))
        loader->syntax.flat_comments = term_is_atom(value, ATOM("true"));
    else if (term_is_atom(flag, ATOM("rational_syntax")))
        loader->syntax.natural_rationals = term_is_atom(value, ATOM("natural"));
    else if (term_is_atom(flag, ATOM("character_escapes")))
        loader->syntax.plain_backslashes = term_is_atom(value, ATOM("false"));
    loader->module->expands_anything |= is_unfollowed_setting(flag, value);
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

/* Loading */

static bool is_one_of(const Term *directive, const char *const *names)
{
    const Functor *functor = term_functor(directive);
    return functor && g_strv_contains(names, functor->name->text);
}

static bool is_load(const Term *directive)
{
    return load_kind(directive) != LOAD_NOTHING && load_kind(directive) != LOAD_INCLUDE;
}

static void obey_load(Loader *loader, const Term *directive)
{
    LoadKind kind = load_kind(directive);
    bool listed = kind == LOAD_LIST, reexport = kind == LOAD_REEXPORT;
    if (loader->file->header_only && !reexport)
        return;
    bool selects = !listed && term_arity(directive) == 2 && kind != LOAD_WITH_OPTIONS;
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
    return properties_declared_by(directive) || is_load(directive) || is_one_of(directive, names);
}

/* As in `:- operators.`, where the one clause of operators/0 starts by declaring some. */
static void obey_called(Loader *loader, const Predicate *predicate)
{
    if (predicate->clauses->len != 1 || predicate->functor->arity > 0)
        return;
    const Term *rest = clause_body(loader->program->arena, predicate_clause(predicate, 0));
    while (rest) {
        bool more = term_is(rest, FUNCTOR(",", 2));
        const Term *goal = more ? rest->args[0] : rest;
        if (!term_is(goal, FUNCTOR("op", 3)) && !term_is(goal, FUNCTOR("set_prolog_flag", 2)))
            return;
        directive_obey(loader, goal);
        rest = more ? rest->args[1] : NULL;
    }
}

/* A directive that is not known, such as coinductive/1, may wrap the predicates that it names. */
static void obey_goal(Loader *loader, const Term *directive)
{
    const Functor *functor = term_functor(directive);
    const Predicate *own = g_hash_table_lookup(loader->module->predicates, functor);
    if (functor == FUNCTOR("arithmetic_function", 1)) {
        each_indicator(loader, directive, note_function);
    } else if (functor == FUNCTOR("expects_dialect", 1)) {
        loader->module->expands_anything |= !term_is_atom(directive->args[0], ATOM("swi"));
        loader->misses_operators = true;
    } else if (functor && functor->name == ATOM("begin_tests")) {
        doubt(loader, FUNCTOR("test", 1));
    } else if (own) {
        obey_called(loader, own);
    } else if (functor && directive_goal(directive) == directive && !builtin_find(functor)) {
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
    else if (properties_declared_by(directive))
        properties_obey(loader, directive);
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

bool directive_only_declares(const Term *directive)
{
    for (; term_is(directive, FUNCTOR(",", 2)); directive = directive->args[1])
        if (!directive_only_declares(directive->args[0]))
            return false;
    return only_declares(unqualified(directive));
}

bool directive_runs_at_once(const Term *directive)
{
    const Term *goal = directive_goal(directive);
    if (!goal || directive_only_declares(directive))
        return false;
    if (term_functor(directive) && term_functor(directive)->name == ATOM("initialization"))
        return term_arity(directive) == 2 && term_is_atom(directive->args[1], ATOM("now"));
    const Builtin *row = term_functor(goal) ? builtin_find(term_functor(goal)) : NULL;
    return !row || row->rule == RULE_PHRASE || strpbrk(row->signature, "0G");
}
