#include "runtime/loader/library.h"

#include "runtime/builtins/flags.h"

static Arena *arena;
static GPtrArray *sources;

const Functor *clause_functor(const Term *clause)
{
    clause = term_without_modules(clause);
    return term_functor(term_is(clause, FUNCTOR(":-", 2)) ? term_without_modules(clause->args[0])
                                                          : clause);
}

/* The library's helpers share one name space, so two that took one name would be merged unseen. */
static bool is_in_place(const Functor *functor, const Functor *previous, GHashTable *defined)
{
    return functor == previous || g_hash_table_add(defined, (void *)functor);
}

static void load_file(Machine *machine, const Source *source, GHashTable *defined,
                      Diagnostics *diagnostics)
{
    g_autoptr(Reader) reader = reader_new(source, current_syntax(), diagnostics);
    const Functor *previous = NULL;
    Sentence sentence;
    for (ReadStatus status; (status = reader_next(reader, arena, &sentence)) != READ_END;) {
        if (status == READ_ERROR)
            continue;
        const Functor *functor = clause_functor(sentence.term);
        if (!is_in_place(functor, previous, defined) ||
            !runtime_add_clause(machine, &sentence, source, OWNER_LIBRARY))
            diagnostics_add(diagnostics, SEVERITY_ERROR, source, sentence.span,
                            "this clause is malformed, or apart from the rest of its predicate");
        previous = functor;
    }
}

void library_load(Machine *machine)
{
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(GHashTable) defined = g_hash_table_new(NULL, NULL);
    arena = arena_new();
    sources = g_ptr_array_new();
    for (const LibraryFile *file = library_files; file->name; file++) {
        Source *source = source_from_text(file->name, file->text, strlen(file->text));
        g_ptr_array_add(sources, source);
        load_file(machine, source, defined, diagnostics);
    }
    diagnostics_flush(diagnostics, stderr);
    g_assert(diagnostics->error_count == 0);
}
