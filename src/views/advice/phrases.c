#include "views/advice/phrases.h"

#include "syntax/writer.h"
#include "views/printable.h"
#include "views/wording.h"

enum {
    LONGEST_QUOTATION = 48 /* characters */
};

static bool is_unnamed(const Term *term)
{
    return term->kind == TERM_VARIABLE && !term->variable->name;
}

/* A nonterminal is shown as it was written, without the lists that it passes along. */
static const Term *as_written(Arena *arena, const Term *term, const Clause *clause)
{
    unsigned arity = term_arity(term);
    if (!clause->grammar_rule || arity < 2 || !is_unnamed(term->args[arity - 1]) ||
        !is_unnamed(term->args[arity - 2]))
        return term;
    if (arity == 2)
        return term_new_atom(arena, term->functor->name);
    return term_new_compound(arena, functor_intern(term->functor->name, arity - 2), term->args);
}

char *phrase_term(const Term *term, const Clause *clause)
{
    g_autoptr(Arena) arena = arena_new();
    g_autofree char *text = word_term(as_written(arena, term, clause), clause);
    bool too_long = g_utf8_strlen(text, -1) > LONGEST_QUOTATION;
    if (too_long)
        *g_utf8_offset_to_pointer(text, LONGEST_QUOTATION) = '\0';
    return g_strconcat("`", text, too_long ? "...`" : "`", NULL);
}

char *phrase_variable(const Variable *variable, const Clause *clause)
{
    if (variable->name)
        return printable(variable->name, -1);
    return g_strdup(clause->grammar_rule ? "the rule's list" : "an unnamed variable");
}

char *phrase_indicator(const Functor *functor)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write_quoted_atom(text, functor->name);
    g_string_append_printf(text, "/%u", functor->arity);
    return printable(text->str, text->len);
}

char *phrase_modes(const Functor *functor, const Mode *modes)
{
    static const char *const names[] = {
        [MODE_ANY] = "any", [MODE_GROUND] = "ground", [MODE_VAR] = "var"};
    g_autoptr(GString) text = g_string_new(NULL);
    write_quoted_atom(text, functor->name);
    for (unsigned i = 0; i < functor->arity; i++)
        g_string_append_printf(text, "%s%s%s", i == 0 ? "(" : ", ", names[modes[i]],
                               i + 1 == functor->arity ? ")" : "");
    return printable(text->str, text->len);
}

char *phrase_list(const GPtrArray *items)
{
    GString *list = g_string_new(NULL);
    for (unsigned i = 0; i < items->len; i++) {
        if (i > 0)
            g_string_append(list, i + 1 == items->len ? " and " : ", ");
        g_string_append(list, g_ptr_array_index(items, i));
    }
    return g_string_free(list, false);
}
