#include "notations/imports.h"

#include "program/search.h"

static void adopt_operator(const Atom *name, Operator definition, void *operators)
{
    if (operators_find(operators, name, operator_type_class(definition.type)).priority == 0)
        operators_define(operators, name, definition);
}

/* Whatever is wrong with the file is reported when it is loaded. */
static void import_operators(Transcript *transcript, const Term *name)
{
    g_autoptr(Search) search = search_new(NULL);
    bool installed;
    g_autofree char *path =
        search_has_alias(name) ? NULL : search_find(search, name, transcript->source, &installed);
    if (!path || !g_file_test(path, G_FILE_TEST_IS_REGULAR) || g_str_equal(path, "-"))
        return;
    g_autoptr(Source) source = source_load(path, NULL);
    if (!source)
        return;
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    g_autoptr(Transcript) imported = transcript_new(source, NULL, ignored);
    while (transcript_read(imported))
        continue;
    operators_each(imported->syntax.operators, adopt_operator, transcript->syntax.operators);
}

const Written *read_with_imports(Transcript *transcript)
{
    static const char *const loaders[] = {"use_module", "ensure_loaded", "include",
                                          "consult",    "reexport",      NULL};
    const Written *written = transcript_read(transcript);
    Term *directive = written ? written->directive : NULL;
    if (!directive || term_arity(directive) == 0 ||
        !g_strv_contains(loaders, directive->functor->name->text))
        return written;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    term_members(directive->args[0], names);
    for (unsigned i = 0; i < names->len; i++)
        import_operators(transcript, names->pdata[i]);
    return written;
}
