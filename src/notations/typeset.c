#include "notations/typeset.h"

#include "notations/terms.h"
#include "syntax/characters.h"
#include "syntax/writer.h"

enum {
    INDENT = 4
};

/* A variable that occurs once is `_`. Of those that wish for one name, the first gets it, and the
 * others get it with a number. */
static Term *with_unique_names(Arena *arena, Term *clause)
{
    g_autoptr(GPtrArray) variables = term_variables(clause);
    g_autoptr(GHashTable) counts = term_count_variables(clause);
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) wishes = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) last_numbers = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < variables->len; i++) {
        const Variable *variable = ((const Term *)variables->pdata[i])->variable;
        if (variable->name)
            g_hash_table_add(wishes, (void *)variable->name);
    }
    for (unsigned i = 0; i < variables->len; i++) {
        const Variable *variable = ((const Term *)variables->pdata[i])->variable;
        const char *wish = variable->name ? variable->name : "Any", *name = wish;
        void *last = NULL;
        if (GPOINTER_TO_UINT(g_hash_table_lookup(counts, variable)) == 1) {
            name = "_";
        } else if (g_hash_table_lookup_extended(last_numbers, wish, NULL, &last) ||
                   !variable->name) {
            unsigned number = GPOINTER_TO_UINT(last);
            do {
                g_autofree char *numbered = g_strdup_printf("%s%u", wish, ++number);
                name = atom_intern(numbered)->text;
            } while (!g_hash_table_add(wishes, (void *)name));
            g_hash_table_insert(last_numbers, (void *)wish, GUINT_TO_POINTER(number));
        } else {
            g_hash_table_insert(last_numbers, (void *)wish, NULL);
        }
        g_hash_table_insert(named, (void *)variable, fresh_variable(arena, name));
    }
    return term_substitute(arena, clause, named);
}

static void start_line(const Typesetter *text, unsigned depth)
{
    g_string_append_printf(text->out, "%s%*s", text->newline, (int)(depth * INDENT), "");
}

static void mark_origin(const Typesetter *text, const Term *term)
{
    OriginMark mark = {text->out->len, term->span.start, .verbatim = false};
    if (term->span.end > term->span.start)
        g_array_append_val(text->marks, mark);
}

static void write_plain(const Typesetter *text, const Term *term)
{
    mark_origin(text, term);
    WriteOptions style = {text->operators, OPERATOR_ARGUMENT_PRIORITY, .quoted = true,
                          .spacing = true};
    write_term(text->out, term, &style);
}

static void write_body(const Typesetter *text, const Term *body, unsigned depth);

/* Writes a part of a bracketed choice, after the token that stands in the margin before it. */
static void write_part(const Typesetter *text, const char *token, const Term *part, unsigned depth)
{
    g_string_append_printf(text->out, "%-*s", INDENT, token);
    write_body(text, part, depth + 1);
    start_line(text, depth);
}

static void write_alternatives(const Typesetter *text, const Term *rest, unsigned depth)
{
    mark_origin(text, rest);
    for (const char *token = "("; rest; token = ";") {
        bool more = term_is(rest, FUNCTOR(";", 2));
        const Term *branch = more ? rest->args[0] : rest;
        if (term_is_if_then(branch)) {
            write_part(text, token, branch->args[0], depth);
            write_part(text, branch->functor->name->text, branch->args[1], depth);
        } else {
            write_part(text, token, branch, depth);
        }
        rest = more ? rest->args[1] : NULL;
    }
    g_string_append_c(text->out, ')');
}

static void write_body(const Typesetter *text, const Term *body, unsigned depth)
{
    for (; term_is(body, FUNCTOR(",", 2)); body = body->args[1]) {
        write_body(text, body->args[0], depth);
        g_string_append_c(text->out, ',');
        start_line(text, depth);
    }
    if (term_is(body, FUNCTOR(";", 2)) || term_is_if_then(body))
        write_alternatives(text, body, depth);
    else
        write_plain(text, body);
}

void typeset_clause(const Typesetter *text, Term *clause)
{
    g_autoptr(Arena) arena = arena_new();
    clause = with_unique_names(arena, clause);
    if (term_is(clause, FUNCTOR(":-", 1))) {
        mark_origin(text, clause);
        g_string_append(text->out, ":- ");
        write_body(text, clause->args[0], 1);
    } else if (term_is(clause, FUNCTOR(":-", 2))) {
        write_plain(text, clause->args[0]);
        g_string_append(text->out, " :-");
        start_line(text, 1);
        write_body(text, clause->args[1], 1);
    } else {
        write_plain(text, clause);
    }
    char last = text->out->str[text->out->len - 1];
    bool would_fuse = (last & 0x80) || character_class(last) == CHARACTER_SYMBOL;
    g_string_append(text->out, would_fuse ? " ." : ".");
}
