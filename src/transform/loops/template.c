#include "transform/loops/template.h"

#include "output/listing.h"

#include <string.h>

struct Templates {
    Arena *arena;
    const Atom *stem;
    Clause model;
    const Source *source;
    Renamer *rename;
    const void *context;
    Operators *operators; /* of the templates */
    GHashTable *slots;    /* arrays of Term, by name */
};

/* The variables of the clause being written. */
typedef struct Naming {
    const Templates *templates;
    const Term *clause;
    GHashTable *named; /* the Term that stands for each */
    GHashTable *taken; /* names */
} Naming;

Templates *templates_new(const Atom *stem, const Clause *model, const Source *source,
                         Renamer *rename, const void *context)
{
    Templates *templates = g_new(Templates, 1);
    *templates = (Templates){
        arena_new(),
        stem,
        *model,
        source,
        rename,
        context,
        operators_new(),
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref),
    };
    templates->model.sentence.comment_count = 0;
    return templates;
}

void templates_free(Templates *templates)
{
    g_hash_table_unref(templates->slots);
    operators_free(templates->operators);
    arena_free(templates->arena);
    g_free(templates);
}

GPtrArray *templates_slot(Templates *templates, const char *name)
{
    if (!g_hash_table_contains(templates->slots, name))
        g_hash_table_insert(templates->slots, arena_strndup(templates->arena, name, strlen(name)),
                            g_ptr_array_new());
    return g_hash_table_lookup(templates->slots, name);
}

static const Term *parse(const Templates *templates, const char *text)
{
    g_autofree char *clause = g_strconcat(text, ".", NULL);
    g_autoptr(Source) source = source_from_text("template", clause, strlen(clause));
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    Syntax syntax = {.operators = templates->operators};
    g_autoptr(Reader) reader = reader_new(source, &syntax, diagnostics);
    Sentence sentence;
    if (reader_next(reader, templates->arena, &sentence) != READ_TERM)
        g_error("a template cannot be read: %s", text);
    return sentence.term;
}

static void expand_variable(Templates *templates, const char *name, GPtrArray *out)
{
    if (name && g_hash_table_contains(templates->slots, name)) {
        g_ptr_array_extend(out, templates_slot(templates, name), NULL, NULL);
        return;
    }
    Term *variable = term_new_variable(templates->arena, name, 0);
    g_ptr_array_add(out, variable);
    if (name)
        g_ptr_array_add(templates_slot(templates, name), variable);
}

static void expand(Templates *templates, const Term *term, GPtrArray *out)
{
    if (term->kind == TERM_VARIABLE) {
        expand_variable(templates, term->variable->name, out);
        return;
    }
    if (term->kind != TERM_COMPOUND) {
        g_ptr_array_add(out, (void *)term);
        return;
    }
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(term); i++)
        expand(templates, term->args[i], arguments);
    const Atom *name = term->functor->name;
    if ((name == ATOM(",") || name == ATOM(":-")) && arguments->len < 2) {
        g_ptr_array_extend(out, arguments, NULL, NULL);
        return;
    }
    if (name->text[0] == '$') {
        g_autofree char *whole = g_strconcat(templates->stem->text, name->text + 1, NULL);
        name = atom_intern(whole);
    }
    g_ptr_array_add(out, term_new_compound(templates->arena, functor_intern(name, arguments->len),
                                           (Term *const *)arguments->pdata));
}

void templates_fill(Templates *templates, const char *name, const char *texts)
{
    g_autofree char *text = g_strdup_printf("all(%s)", texts);
    const Term *all = parse(templates, text);
    g_autoptr(GPtrArray) terms = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(all); i++)
        expand(templates, all->args[i], terms);
    g_ptr_array_extend(templates_slot(templates, name), terms, NULL, NULL);
}

/* The most times that one way through the term meets the variable. SWI-Prolog warns of a variable
 * that stands alone in each branch, as of one that does in its clause. */
static unsigned most_occurrences(const Term *term, const Term *variable, bool is_goal)
{
    bool branches = is_goal && term_is(term, FUNCTOR(";", 2));
    bool has_goals = branches || (is_goal && (term_is(term, FUNCTOR(":-", 2)) ||
                                              term_is(term, FUNCTOR(",", 2)) ||
                                              term_is(term, FUNCTOR("->", 2))));
    unsigned count = term == variable;
    for (unsigned i = 0; i < term_arity(term); i++) {
        unsigned inside = most_occurrences(term->args[i], variable, has_goals);
        count = branches ? MAX(count, inside) : count + inside;
    }
    return count;
}

/* The wish itself, or it with the first number that makes it free. */
static const char *choose_name(const Naming *naming, const char *wish)
{
    const char *bare = wish ? wish + strspn(wish, "_") : "";
    g_autoptr(GString) name =
        g_string_new(g_unichar_isupper(g_utf8_get_char(bare)) ? bare : "Value");
    size_t stem = name->len;
    while (g_ascii_isdigit(name->str[stem - 1]))
        stem--;
    for (unsigned number = 1; g_hash_table_contains(naming->taken, name->str); number++)
        g_string_append_printf(g_string_truncate(name, stem), "%u", number);
    char *chosen = arena_strndup(naming->templates->arena, name->str, name->len);
    g_hash_table_add(naming->taken, chosen);
    return chosen;
}

static Term *with_names(const Naming *naming, const Term *term)
{
    const Templates *templates = naming->templates;
    if (term->kind == TERM_VARIABLE) {
        if (!g_hash_table_contains(naming->named, term)) {
            bool is_alone = most_occurrences(naming->clause, term, true) == 1;
            const char *name = is_alone ? "_" : choose_name(naming, term->variable->name);
            g_hash_table_insert(naming->named, (void *)term,
                                term_new_variable(templates->arena, name, 0));
        }
        return g_hash_table_lookup(naming->named, term);
    }
    if (term->kind != TERM_COMPOUND)
        return (Term *)term;
    const Atom *name = templates->rename(term, templates->context);
    Term *copy = term_new_compound(templates->arena, functor_intern(name, term_arity(term)), NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = with_names(naming, term->args[i]);
    return copy;
}

void templates_write(GString *out, Templates *templates, const char *text)
{
    g_autoptr(GPtrArray) clause = g_ptr_array_new();
    expand(templates, parse(templates, text), clause);
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    listing_write(
        out, with_names(&(Naming){templates, clause->pdata[0], named, taken}, clause->pdata[0]),
        &templates->model, templates->source);
}
