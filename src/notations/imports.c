#include "notations/imports.h"

#include "syntax/resolver.h"

static void adopt_operator(const Atom *name, Operator definition, void *operators)
{
    if (operators_find(operators, name, operator_type_class(definition.type)).priority == 0)
        operators_define(operators, name, definition);
}

/* Whatever is wrong with the file is reported when it is loaded. */
static void import_operators(Transcript *transcript, const Term *name)
{
    g_autoptr(Resolver) resolver = resolver_new(NULL);
    bool installed;
    g_autofree char *path = file_name_has_alias(name)
                                ? NULL
                                : resolver_find(resolver, name, transcript->source, &installed);
    g_autoptr(Source) source = path ? resolved_file_load(path, NULL) : NULL;
    if (!source)
        return;
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    g_autoptr(Transcript) imported =
        transcript_new(source, &(NotationOptions){.host = transcript->host}, ignored);
    while (transcript_read(imported))
        continue;
    operators_each(imported->syntax.operators, adopt_operator, transcript->syntax.operators);
}

const Written *read_with_imports(Transcript *transcript)
{
    const Written *written = transcript_read(transcript);
    Term *directive = written ? written->directive : NULL;
    LoadKind kind = directive ? load_kind(directive) : LOAD_NOTHING;
    if (kind != LOAD_IMPORT && kind != LOAD_REEXPORT && kind != LOAD_INCLUDE)
        return written;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    term_members(directive->args[0], names);
    for (unsigned i = 0; i < names->len; i++)
        import_operators(transcript, names->pdata[i]);
    return written;
}
