/* The steps of loading that are written in C: finding files, adding their clauses, and printing
 * messages that point into them.
 *
 * All files share one name space. So that two never merge their predicates by accident, each
 * static predicate belongs to the file that first gave it a clause. */
#include "runtime/loader/loader.h"

#include "program/host.h"
#include "runtime/builtins/flags.h"
#include "runtime/builtins/read.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"
#include "runtime/compiler/wakes.h"
#include "runtime/loader/annotations.h"
#include "runtime/loader/input.h"
#include "runtime/loader/library.h"
#include "runtime/machine/predicate.h"
#include "syntax/resolver.h"

#include <stdlib.h>

typedef struct OpenFile {
    Input *input;
    const Source *source;
    const Source *unit; /* the file that was loaded: this one, or the one that includes it */
    char *identity;     /* its real path */
    Span span;          /* of the last sentence */
} OpenFile;

static struct {
    Command command;
    Arena *arena;
    Diagnostics *diagnostics;
    GPtrArray *sources;
    GQueue open;          /* of OpenFile, the newest first */
    GHashTable *loaded;   /* real paths */
    GHashTable *owners;   /* from a Functor to the Source of its unit */
    GHashTable *declared; /* the Functors that are multifile or discontiguous */
    bool has_syntax_errors;
} loader;

/* Messages */

static bool show_diagnostics(Machine *machine)
{
    if (loader.diagnostics->items->len == 0)
        return true;
    if (!stream_flush(machine, standard_output()))
        return false;
    diagnostics_flush(loader.diagnostics, stderr);
    return true;
}

/* '$load_place'(-Place): of the sentence last read, or `nowhere`. */
static bool load_place_1(Machine *machine, const Cell *args)
{
    const OpenFile *file = g_queue_peek_head(&loader.open);
    unsigned index;
    if (!file || !g_ptr_array_find(loader.sources, file->source, &index))
        return unify(machine, args[0], SYMBOL("nowhere"));
    return unify(machine, args[0],
                 MAKE(machine, "place", small_cell(index), small_cell(file->span.start),
                      small_cell(file->span.end)));
}

/* NULL unless the cell is what '$load_place'/1 gives. */
static const Source *get_place(Cell place, Span *span)
{
    if (!has_functor(place, FUNCTOR("place", 3)) ||
        (uint64_t)small_of(argument(place, 0)) >= loader.sources->len)
        return NULL;
    const Source *source = g_ptr_array_index(loader.sources, small_of(argument(place, 0)));
    *span = (Span){small_of(argument(place, 1)), small_of(argument(place, 2))};
    return span->start <= span->end && span->end <= source->length ? source : NULL;
}

/* '$report'(+Severity, +Place, +Message). An error counts against the load if it has a place. */
static bool report_3(Machine *machine, const Cell *args)
{
    const Atom *severity;
    const Atom *message;
    if (!get_atom(machine, args[0], &severity) || !get_atom(machine, args[2], &message) ||
        !stream_flush(machine, standard_output()))
        return false;
    Span span;
    const Source *source = get_place(args[1], &span);
    if (source)
        diagnostics_add(loader.diagnostics,
                        severity == ATOM("error") ? SEVERITY_ERROR : SEVERITY_WARNING, source, span,
                        "%s", message->text);
    else
        fprintf(stderr, "andrun: %s: %s\n", severity->text, message->text);
    return show_diagnostics(machine);
}

static bool load_errors_1(Machine *machine, const Cell *args)
{
    return unify(machine, args[0], small_cell(loader.diagnostics->error_count));
}

static bool has_syntax_errors_0(Machine *machine G_GNUC_UNUSED, const Cell *args G_GNUC_UNUSED)
{
    return loader.has_syntax_errors;
}

static bool forget_load_errors_0(Machine *machine G_GNUC_UNUSED, const Cell *args G_GNUC_UNUSED)
{
    loader.diagnostics->error_count = 0;
    loader.has_syntax_errors = false;
    return true;
}

static bool raise_load_error(Machine *machine, const char *message)
{
    return raise_error(machine, MAKE(machine, "load_error", text_cell(message)));
}

/* Files */

/* A file is named by an atom, or by Folder/File. */
static bool get_file_name(Machine *machine, Cell name, GString *path)
{
    for (; has_functor(name, FUNCTOR("/", 2)) && is_acyclic(name); name = argument(name, 0)) {
        const Atom *last;
        if (!get_atom(machine, argument(name, 1), &last))
            return false;
        g_string_prepend_c(g_string_prepend(path, last->text), G_DIR_SEPARATOR);
    }
    g_autoptr(GString) first = g_string_new(NULL);
    if (!get_path(machine, name, first))
        return false;
    g_string_prepend(path, first->str);
    return true;
}

static int compare_identity(const void *file, const void *identity)
{
    return strcmp(((const OpenFile *)file)->identity, identity);
}

/* Keeps the source until the process ends, and returns it as plain Prolog. */
static Source *keep_as_prolog(Source *written)
{
    const NotationOptions options = {
        .notation = g_queue_is_empty(&loader.open) ? loader.command.notation : NOTATION_BY_NAME,
        .operators = current_syntax()->operators,
        .open = true,
        .host = &prolog_host,
    };
    g_ptr_array_add(loader.sources, written);
    const unsigned errors = loader.diagnostics->error_count;
    Source *translation = notation_translate(written, &options, loader.diagnostics);
    loader.has_syntax_errors |= loader.diagnostics->error_count > errors;
    if (translation)
        g_ptr_array_add(loader.sources, translation);
    return translation ? translation : written;
}

/* '$open_source'(+File, +How), where How is load or include. Fails if it is loaded already. */
static bool open_source_2(Machine *machine, const Cell *args)
{
    g_autoptr(GString) name = g_string_new(NULL);
    if (!get_file_name(machine, args[0], name))
        return false;
    const OpenFile *parent = g_queue_peek_head(&loader.open);
    g_autofree char *path = resolve_beside(name->str, parent ? parent->source : NULL);
    g_autofree char *identity = source_identity(path);
    const OpenFile *includer = args[1] == SYMBOL("include") ? parent : NULL;
    if (includer && g_queue_find_custom(&loader.open, identity, compare_identity))
        return raise_load_error(machine, "this file would include itself");
    if (!includer && g_hash_table_contains(loader.loaded, identity))
        return false;
    if (loader.open.length >= SOURCE_DEPTH_LIMIT)
        return raise_load_error(machine, "files are nested deeper than the limit of 200");

    g_autoptr(GError) error = NULL;
    Source *source = source_load(path, &error);
    if (!source)
        return raise_load_error(machine, error->message);
    source = keep_as_prolog(source);
    annotations_open_file(source);
    if (!includer)
        g_hash_table_add(loader.loaded, g_strdup(identity));
    const OpenFile file = {
        .input = input_new(source, loader.arena, loader.diagnostics),
        .source = source,
        .unit = includer ? includer->unit : source,
        .identity = g_steal_pointer(&identity),
    };
    g_queue_push_head(&loader.open, g_memdup2(&file, sizeof file));
    return true;
}

static void close_newest_file(void)
{
    OpenFile *file = g_queue_pop_head(&loader.open);
    input_free(file->input);
    g_free(file->identity);
    g_free(file);
}

/* Clauses */

static bool get_functor(Machine *machine, const Cell *args, const Functor **functor)
{
    const Atom *name;
    int64_t arity;
    if (!get_atom(machine, args[0], &name) || !get_count(machine, args[1], &arity))
        return false;
    *functor = functor_intern(name, MIN(arity, LARGEST_ARITY));
    return true;
}

/* '$declare'(+Name, +Arity): it may have clauses in any file, or none. */
static bool declare_2(Machine *machine, const Cell *args)
{
    const Functor *functor;
    if (!get_functor(machine, args, &functor))
        return false;
    g_hash_table_add(loader.declared, (void *)functor);
    return true;
}

static bool declared_2(Machine *machine, const Cell *args)
{
    const Functor *functor;
    return get_functor(machine, args, &functor) && g_hash_table_contains(loader.declared, functor);
}

/* Returns false, with a diagnostic, if the predicate is another file's. */
static bool claim_predicate(const OpenFile *file, const Functor *functor)
{
    const Source *owner = g_hash_table_lookup(loader.owners, functor);
    if (owner == file->unit || g_hash_table_contains(loader.declared, functor) ||
        program_predicate(functor)->table)
        return true;
    g_hash_table_insert(loader.owners, (void *)functor, (void *)file->unit);
    if (owner)
        diagnostics_add(loader.diagnostics, SEVERITY_ERROR, file->source, file->span,
                        "%s/%u is also defined in %s, and andrun has one name space: rename it, "
                        "declare it multifile, or use annotate --target=swi and SWI-Prolog",
                        functor->name->text, functor->arity, owner->name);
    else if (functor == FUNCTOR("term_expansion", 2) || functor == FUNCTOR("goal_expansion", 2))
        diagnostics_add(loader.diagnostics, SEVERITY_WARNING, file->source, file->span,
                        "andrun does not apply %s/2; use annotate --target=swi and SWI-Prolog",
                        functor->name->text);
    return !owner;
}

static bool add_clause(Machine *machine, const OpenFile *file, const Sentence *sentence)
{
    const Functor *functor = clause_functor(sentence->term);
    annotations_note_clause(file->source, sentence->term);
    return (functor && !claim_predicate(file, functor)) ||
           runtime_add_clause(machine, sentence, file->source, OWNER_PROGRAM);
}

/* Comes before any of the program runs. */
static void protect_annotations(void)
{
    if (annotations_protect())
        predicates_reset_all();
}

/* '$next_directive'(-Goal) adds the clauses before the next directive of the newest open file. It
 * fails at the file's end, having closed it. After an error it may be called again. */
static bool next_directive_1(Machine *machine, const Cell *args)
{
    OpenFile *file = g_queue_peek_head(&loader.open);
    while (file) {
        Sentence sentence;
        const ReadStatus status = input_next(file->input, &sentence);
        if (!show_diagnostics(machine))
            return false;
        if (status == READ_END) {
            close_newest_file();
            protect_annotations();
            break;
        }
        file->span = sentence.span;
        if (status == READ_ERROR) {
            loader.has_syntax_errors = true;
        } else if (goal_of_directive(sentence.term)) {
            if (annotations_obey(file->source, goal_of_directive(sentence.term)))
                continue;
            protect_annotations();
            file->span = goal_of_directive(sentence.term)->span;
            return unify(machine, args[0], argument(make_from_sentence(machine, &sentence), 0));
        } else if (!add_clause(machine, file, &sentence)) {
            return false;
        }
    }
    return false;
}

static bool take_branch_0(Machine *machine G_GNUC_UNUSED, const Cell *args G_GNUC_UNUSED)
{
    const OpenFile *file = g_queue_peek_head(&loader.open);
    if (file)
        input_take_branch(file->input);
    return true;
}

/* The command line */

/* '$command'(-Files, -Goals) */
static bool command_2(Machine *machine, const Cell *args)
{
    return unify(machine, args[0], make_atom_list(machine, loader.command.files)) &&
           unify(machine, args[1], make_atom_list(machine, loader.command.goals));
}

/* '$parse_goal'(+Text, -Goal) fails after printing what is wrong with the text. */
static bool parse_goal_2(Machine *machine, const Cell *args)
{
    const Atom *text;
    if (!get_atom(machine, args[0], &text))
        return false;
    g_autoptr(Source) source = source_of_term("-g", text->text, text->length);
    g_autoptr(Reader) reader = reader_new(source, current_syntax(), loader.diagnostics);
    Sentence goal;
    Sentence extra;
    const ReadStatus first = reader_next(reader, loader.arena, &goal);
    const ReadStatus second = reader_next(reader, loader.arena, &extra);
    if (second == READ_TERM)
        diagnostics_add(loader.diagnostics, SEVERITY_ERROR, source, extra.span,
                        "the goal has ended before this");
    return show_diagnostics(machine) && first == READ_TERM && second == READ_END &&
           unify(machine, args[1], make_from_sentence(machine, &goal));
}

static bool expect_coroutines_0(Machine *machine, const Cell *args G_GNUC_UNUSED)
{
    wakes_require(machine);
    return true;
}

static const RuntimeBuiltin loader_builtins[] = {
    {"$command", 2, command_2, BUILTIN_READS},
    {"$parse_goal", 2, parse_goal_2, BUILTIN_WRITES},
    {"$open_source", 2, open_source_2, BUILTIN_WRITES},
    {"$next_directive", 1, next_directive_1, BUILTIN_WRITES},
    {"$take_branch", 0, take_branch_0, BUILTIN_EFFECT},
    {"$declare", 2, declare_2, BUILTIN_WRITES},
    {"$declared", 2, declared_2, BUILTIN_READS},
    {"$expect_coroutines", 0, expect_coroutines_0, BUILTIN_WRITES},
    {"$load_place", 1, load_place_1, BUILTIN_EFFECT},
    {"$report", 3, report_3, BUILTIN_EFFECT},
    {"$load_errors", 1, load_errors_1, BUILTIN_EFFECT},
    {"$has_syntax_errors", 0, has_syntax_errors_0, BUILTIN_EFFECT},
    {"$forget_load_errors", 0, forget_load_errors_0, BUILTIN_EFFECT},
    {0},
};

void loader_start(Machine *machine, Command command)
{
    loader.command = command;
    loader.arena = arena_new();
    loader.diagnostics = diagnostics_new();
    loader.sources = g_ptr_array_new();
    loader.loaded = g_hash_table_new(g_str_hash, g_str_equal);
    loader.owners = g_hash_table_new(NULL, NULL);
    loader.declared = g_hash_table_new(NULL, NULL);
    runtime_define_builtins(loader_builtins);
    library_load(machine);
}
