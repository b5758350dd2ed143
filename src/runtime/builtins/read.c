/* read_term/3 and its relatives. The text of one clause is taken from the stream, and no more, and
 * given to the reader of src/syntax as a source of its own. */
#include "runtime/builtins/read.h"

#include "runtime/builtins/builtins.h"
#include "runtime/builtins/flags.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"
#include "runtime/compiler/wakes.h"
#include "syntax/resolver.h"

typedef enum ReadOption {
    READ_VARIABLES,
    READ_VARIABLE_NAMES,
    READ_SINGLETONS,
    READ_OPTION_COUNT
} ReadOption;

typedef struct ReadOptions {
    Option table[READ_OPTION_COUNT + 1];
} ReadOptions;

static GHashTable *conversions; /* from one character's atom to another's; NULL until needed */

Cell make_from_sentence(Machine *machine, const Sentence *sentence)
{
    wakes_note_term(machine, sentence->term); /* the loader runs in its own turn */
    g_autofree Cell *variables = g_new0(Cell, sentence->variable_count);
    return deref(make_from_syntax(machine, sentence->term, variables));
}

Source *source_of_term(const char *name, const char *text, size_t length)
{
    g_autoptr(GString) whole = g_string_new_len(text, length);
    size_t clause_length;
    /* A space keeps an error at the end on the text's line, but would not end a comment or 0'. */
    g_string_append_c(whole, strpbrk(whole->str, "%'") ? '\n' : ' ');
    if (!reader_find_full_stop(whole->str, whole->len, &clause_length))
        g_string_append_c(whole, '.');
    return source_from_text(name, whole->str, whole->len);
}

/* Options */

static bool get_read_options(Machine *machine, Cell list, ReadOptions *options)
{
    *options = (ReadOptions){{
        [READ_VARIABLES] = {.name = "variables"},
        [READ_VARIABLE_NAMES] = {.name = "variable_names"},
        [READ_SINGLETONS] = {.name = "singletons"},
    }};
    return get_options(machine, list, "read_option", options->table);
}

static void count_occurrence(const Term *occurrence, void *counts)
{
    ((unsigned *)counts)[occurrence->variable->index]++;
}

static bool report_variables(Machine *machine, const Sentence *sentence, const Cell *variables,
                             ReadOption option, Cell result)
{
    g_autofree unsigned *counts = g_new0(unsigned, sentence->variable_count);
    term_each_variable(sentence->term, count_occurrence, counts);
    g_autoptr(CellArray) items = cell_array_new();
    for (unsigned i = 0; i < sentence->variable_count; i++) {
        const char *name = sentence->variables[i]->variable->name;
        if (option == READ_VARIABLES)
            cell_array_add(items, variables[i]);
        else if (name && (option == READ_VARIABLE_NAMES || counts[i] == 1))
            cell_array_add(items, MAKE(machine, "=", text_cell(name), variables[i]));
    }
    return unify_with_list(machine, result, items);
}

static bool deliver(Machine *machine, const Sentence *sentence, Cell result,
                    const ReadOptions *options)
{
    g_autofree Cell *variables = g_new0(Cell, sentence->variable_count);
    const Cell term = make_from_syntax(machine, sentence->term, variables);
    for (ReadOption i = 0; i < READ_OPTION_COUNT; i++) {
        const Cell option = options->table[i].term;
        if (option != NO_CELL &&
            !report_variables(machine, sentence, variables, i, argument(option, 0)))
            return false;
    }
    return unify(machine, result, term);
}

/* Reads the source's first term. Sets `at_end` if it has none. */
static bool parse(Machine *machine, const Source *source, Cell result, const ReadOptions *options,
                  bool *at_end)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(source, current_syntax(), diagnostics);
    Sentence sentence;
    const ReadStatus status = reader_next(reader, arena, &sentence);
    *at_end = status == READ_END;
    if (status == READ_ERROR) {
        const GArray *items = diagnostics->items;
        return raise_syntax_error(machine,
                                  g_array_index(items, Diagnostic, items->len - 1).message);
    }
    if (*at_end)
        sentence = (Sentence){.term = term_new_atom(arena, ATOM("end_of_file"))};
    return wakes_note_term(machine, sentence.term) && ensure_room(machine, 2 * source->length) &&
           deliver(machine, &sentence, result, options);
}

/* Character conversion */

static gunichar converted(gunichar character)
{
    const Atom *to = g_hash_table_lookup(conversions, atom_of(character_cell(character)));
    return to ? g_utf8_get_char(to->text) : character;
}

/* Quoted characters stay as they are, and so does the one after 0'. */
static void convert_unquoted(GString *text)
{
    g_autoptr(GString) original = g_string_new_len(text->str, text->len);
    g_string_truncate(text, 0);
    gunichar quote = 0;
    gunichar previous = 0;
    bool literal = false;
    for (const char *at = original->str; at < original->str + original->len;) {
        gunichar character = g_utf8_get_char(at);
        if (literal) {
            literal = false;
        } else if (quote != 0) {
            literal = character == '\\';
            quote = character == quote ? 0 : quote;
        } else {
            character = converted(character);
            literal = character == '\'' && previous == '0';
            if (!literal && (character == '\'' || character == '"' || character == '`'))
                quote = character;
        }
        g_string_append_unichar(text, character);
        previous = character;
        at = g_utf8_next_char(at);
    }
}

static bool char_conversion_2(Machine *machine, const Cell *args)
{
    for (int i = 0; i < 2; i++)
        if (!is_character(args[i]))
            return check_bound(machine, args[i]) &&
                   raise_representation_error(machine, "character");
    if (!conversions)
        conversions = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(conversions, (void *)atom_of(args[0]), (void *)atom_of(args[1]));
    return true;
}

/* '$converted'(+Code, -Code) */
static bool converted_2(Machine *machine, const Cell *args)
{
    return is_code(args[0]) &&
           unify(machine, args[1],
                 conversions ? small_cell(converted(small_of(args[0]))) : args[0]);
}

/* The builtins */

/* The bytes through the next full stop, or all that are left. */
static bool measure_clause(Machine *machine, Stream *stream, size_t *length)
{
    for (;;) {
        const size_t waiting = stream_waiting(stream);
        const bool found =
            reader_find_full_stop(stream->buffer->str + stream->next, waiting, length);
        /* A dot is a full stop only once what follows it is known. */
        if (found && *length < waiting)
            return true;
        *length = waiting;
        if (stream->drained)
            return true;
        if (!stream_fill(machine, stream, waiting + 1))
            return false;
    }
}

static bool take_clause(Machine *machine, Stream *stream, GString *text)
{
    size_t length;
    if (!stream_begin_read(machine, stream) || !measure_clause(machine, stream, &length))
        return false;
    int32_t code;
    size_t size;
    for (size_t taken = 0; taken < length; taken += size) {
        if (!stream_peek(machine, stream, 0, &code, &size))
            return false;
        g_string_append_unichar(text, code);
        stream->next += size;
    }
    if (conversions && flag_converts_characters())
        convert_unquoted(text);
    return true;
}

static bool read_with_options(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_INPUT);
    ReadOptions options;
    g_autoptr(GString) text = g_string_new(NULL);
    if (!stream || !get_read_options(machine, args[1], &options) ||
        !take_clause(machine, stream, text))
        return false;
    g_autoptr(Source) source = source_from_text("", text->str, text->len);
    return parse(machine, source, args[0], &options, &stream->past_end);
}

static bool read_plain(Machine *machine, Cell name, const Cell *args)
{
    return read_with_options(machine, name, (Cell[]){args[0], NIL});
}

DEFINE_STREAM_BUILTINS(read_with_options)
DEFINE_STREAM_BUILTINS(read_plain)

static bool read_term_from_atom_3(Machine *machine, const Cell *args)
{
    ReadOptions options;
    g_autoptr(GString) text = g_string_new(NULL);
    const bool has_text =
        args[0] == NIL ? append_atomic(machine, text, NIL) : append_text(machine, text, args[0]);
    if (!has_text || !get_read_options(machine, args[2], &options))
        return false;
    g_autoptr(Source) source = source_of_term("", text->str, text->len);
    bool at_end;
    return parse(machine, source, args[1], &options, &at_end);
}

/* '$files_to_load'(+Directive, -Files) fails for load_files/2, whose options andrun lacks. */
static bool files_to_load_2(Machine *machine, const Cell *args)
{
    if (!is_compound(args[0]))
        return false;
    switch (load_kind(&(Term){.kind = TERM_COMPOUND, .functor = functor_of(args[0])})) {
    case LOAD_IMPORT:
    case LOAD_REEXPORT:
    case LOAD_ON_DEMAND:
        return unify(machine, args[1], argument(args[0], 0));
    case LOAD_LIST:
        return unify(machine, args[1], args[0]);
    default:
        return false;
    }
}

const RuntimeBuiltin read_builtins[] = {
    STREAM_BUILTINS("read", 1, read_plain),
    STREAM_BUILTINS("read_term", 2, read_with_options),
    {"read_term_from_atom", 3, read_term_from_atom_3, BUILTIN_READS},
    {"char_conversion", 2, char_conversion_2, BUILTIN_WRITES},
    {"$converted", 2, converted_2, BUILTIN_READS},
    {"$files_to_load", 2, files_to_load_2, BUILTIN_PURE},
    {0},
};
