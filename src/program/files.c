/* Reads the main text and, where its directives say so, other files. The program's own are read
 * whole; of SWI-Prolog's library, only the directives at the head of a file are.
 *
 * andrun has one table of operators and one set of flags for all files. SWI-Prolog gives each
 * module its own, so in its dialect a module's syntax ends with its file. */
#include "notations/notation.h"
#include "program/host.h"
#include "program/large_tables.h"
#include "program/loader.h"
#include "syntax/declarations.h"

#include <string.h>

enum {
    MOST_FILES = 10000, /* a file counts each time that it is included */
    MOST_BYTES = SOURCE_SIZE_LIMIT,
};

void files_report(Loader *loader, Severity severity, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    const File *file = loader->file, *main = file;
    while (main->parent)
        main = main->parent;
    if (file == main)
        diagnostics_add(loader->diagnostics, severity, main->source, main->sentence, "%s", message);
    else
        diagnostics_add(loader->diagnostics, severity, main->source, main->sentence, "in %s:%u: %s",
                        file->source->name,
                        source_position(file->source, file->sentence.start).line, message);
}

static ReadStatus read_sentence(Loader *loader, Reader *reader, Sentence *sentence)
{
    Operators *usual = loader->syntax.operators;
    g_autoptr(Operators) extended = NULL;
    if (declaration_is_next(loader->file->source, loader->file->sentence.end))
        loader->syntax.operators = extended = declaration_operators(usual);
    ReadStatus status = reader_next(reader, loader->program->arena, sentence);
    loader->syntax.operators = usual;
    loader->file->sentence = sentence->span;
    return status;
}

/* Returns whether to read on. */
static bool take_sentence(Loader *loader, Sentence *sentence)
{
    const Term *term = sentence->term;
    if (term_is_atom(term, ATOM("end_of_file")))
        return false;
    if (!loader->file->header_only)
        loader_add_sentence(loader, sentence);
    else if (term_is(term, FUNCTOR(":-", 1)))
        directive_obey(loader, term->args[0]);
    else
        return false;
    return true;
}

/* Reads on to the next sentence that is to be kept, and gives back the memory of those before. */
static ReadStatus read_kept_sentence(Loader *loader, Reader *reader, LargeTables *tables,
                                     Sentence *sentence)
{
    Arena *arena = loader->program->arena;
    for (;;) {
        ArenaMark before = arena_mark(arena);
        ReadStatus status = read_sentence(loader, reader, sentence);
        ArenaMark after = arena_mark(arena);
        if (status != READ_TERM || !large_tables_pass_over(tables, loader, sentence))
            return status;
        arena_give_back(arena, before, after);
    }
}

static void read_file(Loader *loader, File *file)
{
    File *outer = loader->file;
    loader->file = file;
    unsigned open_outside = loader->module->conditionals->len;
    g_autoptr(Diagnostics) faults = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(file->source, &loader->syntax, faults);
    LargeTables *tables = large_tables_new();
    Sentence sentence;
    ReadStatus status;
    while ((status = read_kept_sentence(loader, reader, tables, &sentence)) != READ_END) {
        if (status == READ_TERM && !take_sentence(loader, &sentence))
            break;
        if (status == READ_ERROR && sentence.too_deep && !outer)
            diagnostics_move(loader->diagnostics, faults, SEVERITY_ERROR);
        else if (status == READ_ERROR && !file->header_only)
            loader_give_up(loader, sentence.span, faults);
    }
    large_tables_close(tables, loader);
    conditionals_close(loader, file->module ? 0 : open_outside);
    loader->file = outer;
}

/* The syntax with which SWI-Prolog, or else andrun, starts. */
static void reset_syntax(Loader *loader, Dialect dialect)
{
    Operators *operators = operators_new();
    g_ptr_array_add(loader->program->details->operator_tables, operators);
    loader->syntax = (Syntax){.operators = operators, .dialect = dialect, .swi_fallback = true};
    loader->operators_in_use = false;
    if (dialect == DIALECT_SWI) {
        operators_add_swi(operators);
        loader->syntax.double_quotes = QUOTES_STRING;
    }
}

void files_read_main(Loader *loader)
{
    Program *program = loader->program;
    char *identity = source_identity(program->source->name);
    g_hash_table_insert(loader->loaded, identity, NULL);
    reset_syntax(loader, program->dialect);
    read_file(loader, &(File){.source = program->source, .identity = identity});
    program->final_operators = loader->syntax.operators;
}

/* As plain Prolog. NULL, with the error set, if it cannot or may not be read. */
static const Source *open_source(Loader *loader, const char *path, GError **error)
{
    if (loader->file->depth + 1 >= SOURCE_DEPTH_LIMIT) {
        g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
                    "files are nested deeper than the limit of %d", SOURCE_DEPTH_LIMIT);
        return NULL;
    }
    if (loader->files_read >= MOST_FILES || loader->bytes_read >= MOST_BYTES) {
        g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
                    "the program is past the limit of %d files or %d MiB", MOST_FILES,
                    MOST_BYTES >> 20);
        return NULL;
    }
    Source *written = resolved_file_load(path, error);
    if (!written)
        return NULL;
    loader->files_read++;
    loader->bytes_read += written->length;
    GPtrArray *sources = loader->program->details->sources;
    g_ptr_array_add(sources, written);
    g_autoptr(Diagnostics) faults = diagnostics_new();
    const NotationOptions options = {NOTATION_BY_NAME, loader->syntax.operators, .open = true,
                                     .host = &prolog_host};
    Source *translation = notation_translate(written, &options, faults);
    if (!translation)
        return written;
    g_ptr_array_add(sources, translation);
    if (faults->error_count == 0)
        return translation;
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "%s: has errors", path);
    return NULL;
}

static File file_within(const File *parent, const Source *source, const char *identity)
{
    return (File){parent, source, identity, parent->depth + 1, .header_only = parent->header_only};
}

static bool is_being_read(const File *file, const char *identity)
{
    while (file && strcmp(file->identity, identity) != 0)
        file = file->included ? file->parent : NULL;
    return file != NULL;
}

/* Returns NULL, or why the file was refused. */
static char *include_path(Loader *loader, const char *path)
{
    g_autofree char *identity = source_identity(path);
    if (is_being_read(loader->file, identity))
        return g_strdup_printf("%s would include itself", path);
    g_autoptr(GError) error = NULL;
    const Source *source = open_source(loader, path, &error);
    if (!source)
        return g_strdup(error->message);
    File file = file_within(loader->file, source, identity);
    file.included = true;
    read_file(loader, &file);
    return NULL;
}

void files_include(Loader *loader, const Term *name)
{
    if (loader->file->header_only || (!loader_in_main_text(loader) && loader->refused))
        return;
    bool installed;
    g_autofree char *path = resolver_find(loader->resolver, name, loader->file->source, &installed);
    g_autofree char *refusal = path ? include_path(loader, path) : NULL;
    if (refusal) {
        files_report(loader, SEVERITY_ERROR, "%s", refusal);
        loader->refused = true;
    } else if (!path) {
        files_report(loader, SEVERITY_WARNING,
                     "the included file was not found, and could add to any predicate; "
                     "nothing is annotated");
        loader->module->expands_anything = loader->misses_operators = true;
    }
}

static void read_loaded_file(Loader *loader, File *file)
{
    Module *importer = loader->module;
    Syntax outside = loader->syntax;
    bool scoped = file->header_only || outside.dialect == DIALECT_SWI;
    loader->operators_in_use |= scoped;
    if (file->header_only)
        reset_syntax(loader, DIALECT_SWI);
    else if (scoped)
        loader->syntax.double_quotes = QUOTES_STRING;
    read_file(loader, file);
    loader->module = importer;
    if (file->header_only || (scoped && file->module)) {
        loader->syntax = outside;
        loader->operators_in_use = true;
    } else if (scoped) {
        loader->syntax.double_quotes = outside.double_quotes;
    }
}

/* A library is trusted to leave the usual names alone, but a file of the program's may redefine
 * any that is imported from it. */
static void note_unseen(Loader *loader, const Term *name, bool imports_all, const GError *error)
{
    loader->misses_operators = true;
    if (loader->file->header_only)
        return;
    bool own = !file_name_has_alias(name);
    loader->program->details->loads_unseen |= own && imports_all;
    loader->program->mutates = true;
    if (!loader_in_main_text(loader) || loader_in_conditional(loader))
        return;
    const char *cause =
        own ? "this file was not found" : "this library was not found (give its folder with -I)";
    files_report(loader, SEVERITY_NOTE, "%s, so what it defines is unknown",
                 error ? error->message : cause);
}

Module *files_load(Loader *loader, const Term *name, bool imports_all)
{
    bool installed;
    g_autofree char *path = resolver_find(loader->resolver, name, loader->file->source, &installed);
    g_autofree char *identity = path ? source_identity(path) : NULL;
    if (path && g_hash_table_contains(loader->loaded, identity))
        return g_hash_table_lookup(loader->loaded, identity);
    g_autoptr(GError) error = NULL;
    const Source *source = path ? open_source(loader, path, &error) : NULL;
    if (!source) {
        note_unseen(loader, name, imports_all, error);
        return NULL;
    }
    File file = file_within(loader->file, source, identity);
    file.header_only |= installed;
    g_hash_table_insert(loader->loaded, g_steal_pointer(&identity), NULL);
    read_loaded_file(loader, &file);
    if (installed && file.module)
        loader->needs_swi |=
            file.module->exported_operators->len > 0 && !loader_in_conditional(loader);
    return file.module;
}
