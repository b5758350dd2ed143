/* Some builtins that print also run goals: format/2 does for ~@, and print/1, ~p and others call
 * the program's own hooks. Such a call is an unknown goal. */
#include "program/loader.h"

#include <string.h>

/* Of a format that is spelt out; else NULL. */
static char *format_text(const Term *format)
{
    if (format->kind == TERM_ATOM || format->kind == TERM_STRING)
        return g_strdup(format->atom->text);
    g_autoptr(GString) text = g_string_new(NULL);
    for (; term_is(format, functor_list); format = format->args[1]) {
        const Term *character = format->args[0];
        if (character->kind == TERM_ATOM)
            g_string_append(text, character->atom->text);
        else if (character->kind == TERM_INTEGER)
            g_string_append_c(text, (char)CLAMP(character->integer, 1, 127));
        else
            return NULL;
    }
    return term_is_atom(format, &atom_nil) ? g_strdup(text->str) : NULL;
}

/* A format that is passed around is taken to be spelt out somewhere in the program. */
static bool may_hold(const Program *program, const Term *format, const char *directive)
{
    g_autofree char *text = format_text(format);
    return strstr(text ? text : program->source->text, directive) != NULL;
}

/* Whether each directive is a standard one that calls no hook. */
static bool is_plain_format(const Term *format)
{
    static const char plain[] = "^([^~]|~([0-9]*|[*]|`.)[acdDefgiknqrRstw|+~])*+$";
    g_autofree char *text = format_text(format);
    return text && g_regex_match_simple(plain, text, G_REGEX_RAW | G_REGEX_DOTALL, 0);
}

const Builtin *printing_refine(const Program *program, const Builtin *builtin, const Term *call)
{
    static const Builtin to_text = {"format", "g--",
                                    .traits = TRAIT_FAILS | TRAIT_THROWS | TRAIT_NAMES,
                                    .effects = EFFECT_READS};
    static const char *const sinks[] = {"atom", "string", "codes", "chars", NULL};
    bool makes_text = term_is(call, FUNCTOR("format", 3)) && term_arity(call->args[0]) == 1 &&
                      g_strv_contains(sinks, call->args[0]->functor->name->text) &&
                      is_plain_format(call->args[1]) &&
                      !program_uses_name(program, ATOM("format_predicate"));
    return makes_text ? &to_text : builtin;
}

bool printing_calls_goals(const Program *program, const Term *call)
{
    static const char *const portraying[] = {"print", "write_term", "print_message", NULL};
    const char *name = term_functor(call)->name->text;
    bool portrays = program_find(program, FUNCTOR("portray", 1));
    if (strcmp(name, "format") == 0 && term_arity(call) > 0) {
        const Term *format = call->args[term_arity(call) == 3];
        return may_hold(program, format, "~@") || (portrays && may_hold(program, format, "~p"));
    }
    if (term_is(call, FUNCTOR("print_message", 2)) &&
        (program_uses_name(program, ATOM("message_hook")) ||
         program_uses_name(program, ATOM("message")) || strstr(program->source->text, "~@")))
        return true;
    return portrays && g_strv_contains(portraying, name);
}
