/* Some builtins that print also run goals: format/2 does for ~@, and print/1, ~p and others call
 * the program's own hooks. Such a call is an unknown goal. Where that cannot be ruled out, as when
 * the format is not spelt out, its output at least is not taken for text that can be held back. */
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
static bool is_plain_format(const Program *program, const Term *format)
{
    static const char plain[] = "^([^~]|~([0-9]*|[*]|`.)[acdDefgiIknNpqrRstw|+~])*+$";
    g_autofree char *text = format_text(format);
    return text && g_regex_match_simple(plain, text, G_REGEX_RAW | G_REGEX_DOTALL, 0) &&
           !program_uses_name(program, ATOM("format_predicate")) &&
           !(strstr(text, "~p") && program_uses_name(program, ATOM("portray")));
}

/* Whether the options of write_term/2 are spelt out, and none of them names a goal or a hook. */
static bool are_plain_options(const Term *options)
{
    static const char *const plain[] = {"quoted",  "ignore_ops", "numbervars",     "max_depth",
                                        "spacing", "priority",   "variable_names", "fullstop",
                                        "nl",      "cycles",     "dotlists",       NULL};
    for (; term_is(options, functor_list); options = options->args[1]) {
        const Term *option = options->args[0];
        if (term_arity(option) != 1 || !g_strv_contains(plain, option->functor->name->text))
            return false;
    }
    return term_is_atom(options, &atom_nil);
}

/* Of a call whose row says that it only prints. */
static bool surely_only_prints(const Program *program, const Builtin *builtin, const Term *call)
{
    if (strcmp(builtin->name, "format") == 0)
        return is_plain_format(program, call->args[0]);
    if (strcmp(builtin->name, "write_term") == 0)
        return are_plain_options(call->args[1]);
    return strcmp(builtin->name, "print") != 0 || !program_uses_name(program, ATOM("portray"));
}

static const Builtin *with_any_output(const Program *program, const Builtin *builtin)
{
    Builtin *row = arena_copy(program->arena, builtin, sizeof *builtin);
    row->effects = EFFECT_OUTPUT;
    return row;
}

const Builtin *printing_refine(const Program *program, const Builtin *builtin, const Term *call)
{
    static const Builtin to_text = {"format", "g--",
                                    .traits = TRAIT_FAILS | TRAIT_THROWS | TRAIT_NAMES,
                                    .effects = EFFECT_READS};
    static const char *const sinks[] = {"atom", "string", "codes", "chars", NULL};
    bool makes_text = term_is(call, FUNCTOR("format", 3)) && term_arity(call->args[0]) == 1 &&
                      g_strv_contains(sinks, call->args[0]->functor->name->text) &&
                      is_plain_format(program, call->args[1]) &&
                      !may_hold(program, call->args[1], "~p");
    if (builtin->effects == EFFECT_PRINTS && !surely_only_prints(program, builtin, call))
        return with_any_output(program, builtin);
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
