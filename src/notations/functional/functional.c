/* The file as a whole: its packages, and what becomes of each sentence. */
#include "notations/functional/functional.h"

#include "notations/functional/functions.h"
#include "notations/imports.h"
#include "syntax/dcg.h"

#include <string.h>

typedef enum Package {
    PACKAGE_FSYNTAX = 1 << 0,
    PACKAGE_FUNCTIONAL = 1 << 1, /* fsyntax with both switches on, and ++ */
    PACKAGE_LAZY = 1 << 2,
    PACKAGE_HIORD = 1 << 3,
} Package;

static const NotationOperator function_operators[] = {
    {"fun_eval", {1150, OPERATOR_FX}},
    {"fun_return", {1150, OPERATOR_FX}},
    {"funct", {1150, OPERATOR_FX}},
    {":=", {1130, OPERATOR_XFX}},
    {"?", {1050, OPERATOR_XFX}},
    {"^^", {910, OPERATOR_FX}},
    {"++", {200, OPERATOR_FY}},
    {"--", {200, OPERATOR_FY}},
    {"~", {50, OPERATOR_FX}},
    {"^", {25, OPERATOR_FY}},
    {0},
};
static const NotationOperator list_operators[] = {
    {"++", {650, OPERATOR_XFY}},
    {".", {600, OPERATOR_XFY}},
    {0},
};
static const NotationOperator lazy_operators[] = {{"lazy", {1170, OPERATOR_FX}}, {0}};

/* Packages */

/* The list of packages in use_package/1 or module/3; otherwise NULL. */
static Term *package_list(const Term *directive)
{
    if (directive && term_is(directive, FUNCTOR("use_package", 1)))
        return directive->args[0];
    return directive && term_is(directive, FUNCTOR("module", 3)) ? directive->args[2] : NULL;
}

static unsigned package_named(const Term *name)
{
    if (term_is_atom(name, ATOM("functional")))
        return PACKAGE_FUNCTIONAL | PACKAGE_FSYNTAX;
    if (term_is_atom(name, ATOM("fsyntax")))
        return PACKAGE_FSYNTAX;
    if (term_is_atom(name, ATOM("hiord")))
        return PACKAGE_HIORD;
    return term_is_atom(name, ATOM("lazy")) ? PACKAGE_LAZY : 0;
}

/* What these add to Ciao, plain Prolog has here. */
static bool is_built_in_package(const Term *name)
{
    static const char *const names[] = {"assertions", "classic", "dcg",      "default",     "iso",
                                        "isomodes",   "modes",   "regtypes", "nativeprops", NULL};
    return name->kind == TERM_ATOM && g_strv_contains(names, name->atom->text);
}

/* A set of Package. With a transcript, warns of those that are not known. */
static unsigned packages_asked(const Written *written, Transcript *transcript)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    if (package_list(written->directive))
        term_members(package_list(written->directive), names);
    unsigned packages = 0;
    for (unsigned i = 0; i < names->len; i++) {
        const Term *name = names->pdata[i];
        name = term_is(name, FUNCTOR("library", 1)) ? name->args[0] : name;
        packages |= package_named(name);
        if (transcript && !package_named(name) && !is_built_in_package(name))
            diagnostics_add(transcript->diagnostics, SEVERITY_WARNING, transcript->source,
                            name->span, "this package is not known, and is ignored");
    }
    return packages;
}

static bool mentions(const Source *source, const char *word)
{
    return memmem(source->text, source->length, word, strlen(word)) != NULL;
}

static bool asks_for_packages(const Source *source, const NotationOptions *options)
{
    if (!mentions(source, "fsyntax") && !mentions(source, "functional") &&
        !mentions(source, "lazy") && !mentions(source, "hiord"))
        return false;
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    g_autoptr(Transcript) trial = transcript_new(source, options, ignored);
    for (const Written *written; (written = transcript_read(trial));)
        if (packages_asked(written, NULL))
            return true;
    return false;
}

/* Reading */

static const Functor *predicate_defined_by(const Written *written)
{
    Term *term = written->sentence.term;
    if (!term || written->directive)
        return NULL;
    ClauseParts parts = clause_parts(term);
    const Functor *functor = term_functor(parts.head);
    return functor && parts.value ? functor_intern(functor->name, functor->arity + 1) : functor;
}

static void read_all(Functions *functions)
{
    Transcript *transcript = functions->transcript;
    for (const Written *written; (written = read_with_imports(transcript));) {
        unsigned packages = packages_asked(written, transcript);
        if (packages & PACKAGE_FSYNTAX)
            transcript_add_operators(transcript, function_operators);
        if (packages & PACKAGE_FUNCTIONAL)
            transcript_add_operators(transcript, list_operators);
        if (packages & PACKAGE_LAZY)
            transcript_add_operators(transcript, lazy_operators);
        transcript->syntax.variable_calls |= (packages & (PACKAGE_FSYNTAX | PACKAGE_HIORD)) != 0;
        g_hash_table_add(functions->defined, (void *)predicate_defined_by(written));
    }
}

/* Directives */

static bool is_defined_on(const Term *term)
{
    return term_is(term, FUNCTOR("defined", 1)) && term_is_atom(term->args[0], ATOM("true"));
}

static bool is_defined_off(const Term *term)
{
    return term_is(term, FUNCTOR("defined", 1)) && term_is_atom(term->args[0], ATOM("false"));
}

static bool switches(const Written *written, TermTest *is_switch)
{
    return written->directive && term_is(written->directive, FUNCTOR("fun_eval", 1)) &&
           term_contains(written->directive, is_switch);
}

/* Looks ahead, so that a function may be applied above its definition. */
static void evaluate_defined_functions(Functions *functions, unsigned from)
{
    const GPtrArray *sentences = functions->transcript->sentences;
    for (unsigned i = from; i < sentences->len; i++) {
        const Written *written = sentences->pdata[i];
        if (switches(written, is_defined_off))
            return;
        if (!predicate_defined_by(written))
            continue;
        ClauseParts parts = clause_parts(written->sentence.term);
        if (parts.value)
            functions_get(functions, term_functor(parts.head))->evaluable = true;
    }
}

static void obey_packages(Functions *functions, const Written *written, unsigned index)
{
    unsigned packages = packages_asked(written, NULL);
    functions->suspends |= (packages & PACKAGE_LAZY) != 0;
    functions->enabled |= (packages & (PACKAGE_FSYNTAX | PACKAGE_HIORD)) != 0;
    if (packages & PACKAGE_FUNCTIONAL) {
        functions->arithmetic = true;
        functions_get(functions, FUNCTOR("++", 2))->evaluable = true;
        evaluate_defined_functions(functions, index);
    }
    transcript_replace(functions->transcript, written);

    /* Ciao writes _ for the name of the file, and for all its predicates. */
    const Term *header = written->directive;
    if (!term_is(header, FUNCTOR("module", 3)) || is_variable_term(header->args[1]))
        return;
    Arena *arena = functions->arena;
    Term *name = is_variable_term(header->args[0]) ? transcript_name(functions->transcript)
                                                   : header->args[0];
    Term *plain = BUILD(arena, ":-", BUILD(arena, "module", name, header->args[1]));
    transcript_write(functions->transcript, placed_at(plain, header));
}

static void write_in_place(Functions *functions, const Written *written, Term *clause)
{
    if (transcript_reads_as(functions->transcript, written, clause)) {
        transcript_keep(functions->transcript, written);
        return;
    }
    transcript_replace(functions->transcript, written);
    transcript_write(functions->transcript, clause);
}

static void translate_directive(Functions *functions, const Written *written)
{
    Term *directive = written->directive;
    const Term *goal = functions->transcript->host->directive_goal(directive);
    if (!goal || !functions->enabled) {
        transcript_keep(functions->transcript, written);
        return;
    }
    Arena *arena = functions->arena;
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    expand_body(functions, (Term *)goal, goals);
    Term *expanded = conjunction_of(arena, goals);
    if (goal != directive) {
        directive = term_renamed(arena, directive, directive->functor->name);
        directive->args[0] = expanded;
    }
    write_in_place(functions, written,
                   placed_at(BUILD(arena, ":-", goal == directive ? expanded : directive), goal));
}

/* Clauses */

/* A lazy predicate keeps its name for a clause that waits until its result is asked for. */
static Term *bridge_clause(Functions *functions, const Term *head)
{
    Arena *arena = functions->arena;
    unsigned arity = term_arity(head);
    unsigned result =
        functions_get(functions, functor_intern(head->functor->name, arity - 1))->result;
    Term *call = term_renamed(arena, head, head->functor->name);
    for (unsigned i = 0; i < arity; i++)
        call->args[i] = fresh_variable(arena, i == result ? "Result" : "Argument");
    Term *eager = functions_eager_form(functions, call);
    return BUILD(arena, ":-", call, BUILD(arena, "freeze", call->args[result], eager));
}

static bool is_lazy(const Functions *functions, Term *clause)
{
    return g_hash_table_contains(functions->lazy, term_functor(clause_parts(clause).head));
}

static void write_clause(Functions *functions, Term *clause)
{
    ClauseParts parts = clause_parts(clause);
    if (is_lazy(functions, clause)) {
        Term *head = functions_eager_form(functions, parts.head);
        if (g_hash_table_add(functions->defined, (void *)head->functor))
            transcript_write(functions->transcript, bridge_clause(functions, parts.head));
        clause = parts.body ? BUILD(functions->arena, ":-", head, parts.body) : head;
    }
    transcript_write(functions->transcript, clause);
}

/* Alternatives with no condition become clauses, so that indexing can choose among them. */
static void translate_definition(Functions *functions, const Written *written, ClauseParts parts)
{
    transcript_replace(functions->transcript, written);
    if (!term_is_callable(parts.head)) {
        transcript_error(functions->transcript, parts.head,
                         "the head of a function must be an atom or a compound term");
        return;
    }
    bool divisible = !parts.body && !functions_get(functions, term_functor(parts.head))->real;
    Term *value = parts.value;
    for (;
         divisible && term_is(value, FUNCTOR("|", 2)) && !term_is(value->args[0], FUNCTOR("?", 2));
         value = value->args[1])
        write_clause(functions, expand_definition(functions, parts.head, value->args[0], NULL));
    write_clause(functions, expand_definition(functions, parts.head, value, parts.body));
}

/* However they are bracketed. */
static bool has_same_goals(Term *left, Term *right)
{
    ClauseParts one = clause_parts(left), other = clause_parts(right);
    if (!one.body || !other.body)
        return term_equal(left, right);
    g_autoptr(GPtrArray) ones = g_ptr_array_new();
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    term_flatten(one.body, FUNCTOR(",", 2), ones);
    term_flatten(other.body, FUNCTOR(",", 2), others);
    bool same = ones->len == others->len && term_equal(one.head, other.head);
    for (unsigned i = 0; same && i < ones->len; i++)
        same = term_equal(ones->pdata[i], others->pdata[i]);
    return same;
}

static void translate_clause(Functions *functions, const Written *written)
{
    Transcript *transcript = functions->transcript;
    Sentence sentence = written->sentence;
    bool grammar_rule = term_is(sentence.term, FUNCTOR("-->", 2));
    if (grammar_rule &&
        !dcg_translate(functions->arena, &sentence, transcript->source, transcript->diagnostics)) {
        transcript_replace(transcript, written);
        return;
    }
    functions->sentence = sentence.term;
    ClauseParts parts = clause_parts(sentence.term);
    if (functions->enabled && parts.value) {
        translate_definition(functions, written, parts);
        return;
    }
    Term *clause =
        functions->enabled ? expand_rule(functions, parts.head, parts.body) : sentence.term;
    if (is_lazy(functions, clause)) {
        transcript_replace(transcript, written);
        write_clause(functions, clause);
    } else if (grammar_rule && has_same_goals(clause, sentence.term)) {
        write_in_place(functions, written, written->sentence.term);
    } else {
        write_in_place(functions, written, clause);
    }
}

/* Returns the number of sentences dealt with, which may be none. */
static unsigned translate_exclusive_clauses(Functions *functions, unsigned index)
{
    const Written *const *written =
        (const Written **)&functions->transcript->sentences->pdata[index];
    Term *clause = written[0]->sentence.term;
    if (!clause || !functions->enabled || !functions->suspends)
        return 0;
    functions->sentence = clause;
    unsigned joined = join_exclusive_clauses(functions, index, &clause);
    if (joined == 0)
        return 0;
    for (unsigned i = 0; i < joined; i++)
        transcript_replace(functions->transcript, written[i]);
    functions->sentence = clause;
    translate_definition(functions, written[joined], clause_parts(clause));
    return joined + 1;
}

static void translate_sentence(Functions *functions, unsigned index)
{
    const Written *written = functions->transcript->sentences->pdata[index];
    functions->sentence = written->sentence.term;
    functions->commits = false;
    if (switches(written, is_defined_on))
        evaluate_defined_functions(functions, index);
    if (package_list(written->directive))
        obey_packages(functions, written, index);
    else if (!written->sentence.term ||
             (written->directive && functions_declare(functions, written->directive)))
        transcript_replace(functions->transcript, written);
    else if (written->directive)
        translate_directive(functions, written);
    else
        translate_clause(functions, written);
}

/* What the file needs, and does not define */

static bool names_concatenation(const Term *term)
{
    return term_is_callable(term) && term_functor(term)->name == ATOM("++");
}

static bool needs_concatenation(Functions *functions)
{
    if (!functions_get(functions, FUNCTOR("++", 2))->evaluable ||
        g_hash_table_contains(functions->defined, FUNCTOR("++", 3)))
        return false;
    const GPtrArray *sentences = functions->transcript->sentences;
    for (unsigned i = 0; i < sentences->len; i++) {
        const Term *term = ((const Written *)sentences->pdata[i])->sentence.term;
        if (term && term_contains(term, names_concatenation))
            return true;
    }
    return false;
}

static void write_concatenation(Transcript *transcript)
{
    Arena *arena = transcript->arena;
    Term *x = fresh_variable(arena, "X"), *xs = fresh_variable(arena, "Xs");
    Term *ys = fresh_variable(arena, "Ys"), *zs = fresh_variable(arena, "Zs");
    Term *head = BUILD(arena, "++", term_new(arena, functor_list, x, xs), ys,
                       term_new(arena, functor_list, x, zs));
    transcript_write(transcript, BUILD(arena, "++", term_new_atom(arena, &atom_nil), ys, ys));
    transcript_write(transcript, BUILD(arena, ":-", head, BUILD(arena, "++", xs, ys, zs)));
}

Source *functional_translate(const Source *source, const NotationOptions *options,
                             Diagnostics *diagnostics)
{
    if (!asks_for_packages(source, options))
        return NULL;
    g_autoptr(Transcript) transcript = transcript_new(source, options, diagnostics);
    g_auto(Functions) functions;
    functions_init(&functions, transcript);
    read_all(&functions);
    for (unsigned i = 0; i < transcript->sentences->len;) {
        unsigned count = translate_exclusive_clauses(&functions, i);
        if (count == 0)
            translate_sentence(&functions, i);
        i += MAX(count, 1);
    }
    transcript_reach_end(transcript);
    for (unsigned i = 0; i < functions.lifted->len; i++)
        transcript_write(transcript, functions.lifted->pdata[i]);
    if (needs_concatenation(&functions))
        write_concatenation(transcript);
    return transcript_finish(transcript);
}
