/* PlDoc's mode lines, such as
 *
 *     %!  sum(+Numbers:list, -Total) is det.
 *
 * Nothing checks them, so they only suggest what is worth testing at run time. */
#include "program/loader.h"

#include <string.h>

static Mode mode_of(const char *argument)
{
    argument += strspn(argument, " \t\r\n%!");
    return *argument == '+' ? MODE_GROUND : *argument == '-' ? MODE_VAR : MODE_ANY;
}

/* Adds a mode for each argument, from the opening parenthesis on. Returns what follows the closing
 * one, or NULL if the comment ends before it. */
static const char *read_arguments(const char *at, GArray *modes)
{
    for (unsigned depth = 0; *at && (*at != '\n' || at[1] == '%'); at++) {
        if (strchr("([{", *at))
            depth++;
        else if (strchr(")]}", *at) && --depth == 0)
            return at + 1;
        if (depth == 1 && (*at == ',' || *at == '(')) {
            Mode mode = mode_of(at + 1);
            g_array_append_val(modes, mode);
        }
    }
    return NULL;
}

/* Returns where to look for the next one. */
static const char *read_mode_line(Loader *loader, const char *line)
{
    const char *name = line + strspn(line, " \t");
    const char *open = name + strcspn(name, "( \t\r\n");
    if (*open != '(')
        return open;
    g_autoptr(GArray) modes = g_array_new(false, false, sizeof(Mode));
    const char *rest = read_arguments(open, modes);
    if (!rest) {
        rest = open;
        while ((rest += strcspn(rest, "\n"))[0] && rest[1] == '%')
            rest++;
        return rest;
    }
    if (g_str_has_prefix(rest, "//"))
        g_array_append_vals(modes, ((Mode[]){MODE_GROUND, MODE_ANY}), 2);
    Predicate *predicate =
        g_hash_table_lookup(loader->program->details->main->predicates,
                            functor_intern(atom_intern_length(name, open - name), modes->len));
    if (predicate && !predicate->hints)
        predicate->hints = g_ptr_array_new();
    if (predicate)
        g_ptr_array_add(predicate->hints,
                        arena_copy(loader->program->arena, modes->data, modes->len * sizeof(Mode)));
    return rest;
}

void hints_read(Loader *loader)
{
    const char *text = loader->program->source->text;
    for (const char *at = text; (at = strchr(at, '%'));) {
        bool starts_line = at == text || at[-1] == '\n' || at[-1] == '\r';
        at =
            starts_line && (at[1] == '!' || at[1] == '%') ? read_mode_line(loader, at + 2) : at + 1;
    }
}
