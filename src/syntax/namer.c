#include "syntax/namer.h"

#include "syntax/build.h"

#include <string.h>

enum {
    LETTERS = 26
};

struct Namer {
    NameTest *is_in_use;
    const void *context;
    GHashTable *taken; /* of Atom */
    GHashTable *next;  /* for the first name of each series, the number to try next */
};

Namer *namer_new(NameTest *is_in_use, const void *context)
{
    Namer *namer = g_new(Namer, 1);
    *namer = (Namer){is_in_use, context, g_hash_table_new(NULL, NULL),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    return namer;
}

static void claim_names(Namer *namer, Term *const *variables, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (variables[i]->variable->name)
            namer_claim(namer, atom_intern(variables[i]->variable->name));
}

Namer *namer_for_sentence(const Sentence *sentence)
{
    Namer *namer = namer_new(NULL, NULL);
    claim_names(namer, sentence->variables, sentence->variable_count);
    return namer;
}

void namer_free(Namer *namer)
{
    g_hash_table_unref(namer->taken);
    g_hash_table_unref(namer->next);
    g_free(namer);
}

bool namer_claim(Namer *namer, const Atom *name)
{
    return !(namer->is_in_use && namer->is_in_use(name, namer->context)) &&
           g_hash_table_add(namer->taken, (void *)name);
}

static const Atom *take_numbered(Namer *namer, const char *stem, unsigned first, const char *ending)
{
    char *series = g_strdup_printf("%s %u %s", stem, first, ending);
    unsigned number = MAX(first, GPOINTER_TO_UINT(g_hash_table_lookup(namer->next, series)));
    const Atom *name;
    do {
        g_autofree char *text = g_strdup_printf("%s%u%s", stem, number++, ending);
        name = atom_intern(text);
    } while (!namer_claim(namer, name));
    g_hash_table_insert(namer->next, series, GUINT_TO_POINTER(number));
    return name;
}

const Atom *namer_numbered(Namer *namer, const char *stem, unsigned first)
{
    return take_numbered(namer, stem, first, "");
}

const Atom *namer_fresh(Namer *namer, const char *wish, unsigned first)
{
    const Atom *name = atom_intern(wish);
    return namer_claim(namer, name) ? name : namer_numbered(namer, wish, first);
}

const Atom *namer_predicate(Namer *namer, const char *stem, const char *separator,
                            const char *ending)
{
    g_autofree char *wish = g_strconcat(stem, ending, NULL);
    g_autofree char *before_number = g_strconcat(stem, separator, NULL);
    const Atom *name = atom_intern(wish);
    return namer_claim(namer, name) ? name : take_numbered(namer, before_number, 2, ending);
}

const Atom *namer_successor(Namer *namer, const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && g_ascii_isdigit(name[length - 1]))
        length--;
    g_autofree char *stem = g_strndup(name, length);
    return namer_numbered(namer, stem, 1);
}

const char *lettered_name(unsigned number)
{
    g_autofree char *text = g_strdup_printf("%c%u", 'A' + number % LETTERS, number / LETTERS);
    return atom_intern_length(text, number < LETTERS ? 1 : strlen(text))->text;
}

const Atom *generated_name(const Atom *name, const char *suffix)
{
    g_autofree char *text = g_strconcat(name->text, "$", suffix, NULL);
    return atom_intern(text);
}

/* The most times that one way through the goals meets the variable. */
static unsigned most_occurrences(const Term *term, const Variable *variable, bool is_goal)
{
    bool branches = is_goal && term_is(term, FUNCTOR(";", 2));
    bool has_goals = branches || (is_goal && (term_is(term, FUNCTOR(":-", 2)) ||
                                              term_is(term, FUNCTOR(",", 2)) ||
                                              term_is(term, FUNCTOR("->", 2))));
    unsigned count = is_variable_term(term) && term->variable == variable;
    for (unsigned i = 0; i < term_arity(term); i++) {
        unsigned inside = most_occurrences(term->args[i], variable, has_goals);
        count = branches ? MAX(count, inside) : count + inside;
    }
    return count;
}

/* The namer has claimed every wish beforehand. `granted` holds those that some variable has got. */
static const Atom *name_as_wished(Namer *namer, GHashTable *granted, const char *wish)
{
    const Atom *name = atom_intern(wish ? wish : "Any");
    bool is_first = g_hash_table_add(granted, (void *)name);
    return is_first && wish ? name : namer_numbered(namer, name->text, 1);
}

static const Atom *tidy_name(Namer *namer, const char *wish)
{
    const char *bare = wish ? wish + strspn(wish, "_") : "";
    const Atom *name = atom_intern(g_unichar_isupper(g_utf8_get_char(bare)) ? bare : "Value");
    return namer_claim(namer, name) ? name : namer_successor(namer, name->text);
}

Term *with_variable_names(Arena *arena, const Term *clause, NamingRule rule)
{
    g_autoptr(GPtrArray) variables = term_variables(clause);
    g_autoptr(GHashTable) counts = term_count_variables(clause);
    g_autoptr(GHashTable) granted = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
    g_autoptr(Namer) namer = namer_new(NULL, NULL);
    if (rule == NAMES_AS_WISHED)
        claim_names(namer, (Term *const *)variables->pdata, variables->len);
    for (unsigned i = 0; i < variables->len; i++) {
        const Variable *variable = ((const Term *)variables->pdata[i])->variable;
        const Atom *name = ATOM("_");
        if (rule == NAMES_TIDIED && most_occurrences(clause, variable, true) > 1)
            name = tidy_name(namer, variable->name);
        if (rule == NAMES_AS_WISHED && GPOINTER_TO_UINT(g_hash_table_lookup(counts, variable)) > 1)
            name = name_as_wished(namer, granted, variable->name);
        g_hash_table_insert(named, (void *)variable, fresh_variable(arena, name->text));
    }
    return term_substitute(arena, (Term *)clause, named);
}
