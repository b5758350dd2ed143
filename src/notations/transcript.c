#include "notations/transcript.h"

#include "syntax/declarations.h"
#include "syntax/printer.h"

#include <string.h>

static Operators *plain_operators(const Transcript *transcript)
{
    return transcript->plain_tables->pdata[transcript->plain_tables->len - 1];
}

Transcript *transcript_new(const Source *source, const NotationOptions *options,
                           Diagnostics *diagnostics)
{
    Operators *plain = options->operators ? operators_copy(options->operators) : operators_new();
    Transcript *transcript = g_new(Transcript, 1);
    *transcript = (Transcript){
        .source = source,
        .host = options->host,
        .arena = arena_new(),
        .diagnostics = diagnostics,
        .syntax = {.operators = operators_copy(plain), .double_quotes = QUOTES_STRING},
        .sentences = g_ptr_array_new(),
        .plain_tables = g_ptr_array_new_with_free_func((GDestroyNotify)operators_free),
        .out = g_string_new(NULL),
        .marks = g_array_new(false, false, sizeof(OriginMark)),
        .out_operators = plain,
    };
    g_ptr_array_add(transcript->plain_tables, plain);
    transcript->reader = reader_new(source, &transcript->syntax, diagnostics);
    return transcript;
}

void transcript_free(Transcript *transcript)
{
    reader_free(transcript->reader);
    operators_free(transcript->syntax.operators);
    g_ptr_array_unref(transcript->sentences);
    g_ptr_array_unref(transcript->plain_tables);
    g_string_free(transcript->out, true);
    g_array_unref(transcript->marks);
    arena_free(transcript->arena);
    g_free(transcript);
}

Term *transcript_name(const Transcript *transcript)
{
    g_autofree char *name = g_filename_display_basename(transcript->source->name);
    return term_new_atom(transcript->arena, atom_intern_length(name, strcspn(name, ".")));
}

void transcript_error(Transcript *transcript, const Term *place, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *message = g_strdup_vprintf(format, values);
    va_end(values);
    diagnostics_add(transcript->diagnostics, SEVERITY_ERROR, transcript->source, place->span, "%s",
                    message);
}

/* Reading */

void transcript_add_operators(Transcript *transcript, const NotationOperator *table)
{
    for (; table->name; table++)
        operators_define(transcript->syntax.operators, atom_intern(table->name), table->definition);
}

/* One that is malformed is reported when the translation is loaded. */
static void obey_op(Transcript *transcript, const Term *op)
{
    const Term *priority = op->args[0], *type = op->args[1];
    Operator definition;
    if (priority->kind != TERM_INTEGER || priority->integer < 0 ||
        priority->integer > OPERATOR_MAX_PRIORITY || type->kind != TERM_ATOM ||
        !operator_type_parse(type->atom->text, &definition.type))
        return;
    definition.priority = (int)priority->integer;
    g_ptr_array_add(transcript->plain_tables, operators_copy(plain_operators(transcript)));
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    term_members(op->args[2], names);
    for (unsigned i = 0; i < names->len; i++) {
        const Term *name = names->pdata[i];
        if (name->kind == TERM_ATOM) {
            operators_define(plain_operators(transcript), name->atom, definition);
            operators_define(transcript->syntax.operators, name->atom, definition);
        }
    }
}

static void obey_operators(Transcript *transcript, Term *directive)
{
    bool is_module = term_arity(directive) >= 2 && directive->functor->name == ATOM("module");
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    term_members(is_module ? directive->args[1] : directive, goals);
    for (unsigned i = 0; i < goals->len; i++)
        if (term_is(goals->pdata[i], FUNCTOR("op", 3)))
            obey_op(transcript, goals->pdata[i]);
}

static ReadStatus read_sentence(Transcript *transcript, Sentence *sentence)
{
    const GPtrArray *earlier = transcript->sentences;
    const Written *last = earlier->len ? earlier->pdata[earlier->len - 1] : NULL;
    Operators *usual = transcript->syntax.operators;
    g_autoptr(Operators) extended = NULL;
    if (declaration_is_next(transcript->source, last ? last->sentence.span.end : 0))
        transcript->syntax.operators = extended = declaration_operators(usual);
    ReadStatus status = reader_next(transcript->reader, transcript->arena, sentence);
    transcript->syntax.operators = usual;
    return status;
}

const Written *transcript_read(Transcript *transcript)
{
    Written *written = ARENA_NEW(transcript->arena, Written);
    if (read_sentence(transcript, &written->sentence) == READ_END)
        return NULL;
    written->plain_operators = plain_operators(transcript);
    Term *term = written->sentence.term;
    if (term && (term_is(term, FUNCTOR(":-", 1)) || term_is(term, FUNCTOR("?-", 1)))) {
        written->directive = term->args[0];
        obey_operators(transcript, written->directive);
    }
    if (term && term_is_atom(term, ATOM("end_of_file")))
        return NULL;
    g_ptr_array_add(transcript->sentences, written);
    return written;
}

bool transcript_reads_as(const Transcript *transcript, const Written *written, const Term *term)
{
    Span span = written->sentence.span;
    g_autoptr(Source) text =
        source_from_text("", transcript->source->text + span.start, span.end - span.start);
    Syntax plain = {.operators = written->plain_operators, .double_quotes = QUOTES_STRING};
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(text, &plain, ignored);
    g_autoptr(Arena) arena = arena_new();
    Sentence sentence;
    return reader_next(reader, arena, &sentence) == READ_TERM && term_equal(sentence.term, term);
}

/* Writing */

static void copy_span(Transcript *transcript, Span span)
{
    OriginMark mark = {transcript->out->len, span.start, .verbatim = true};
    g_array_append_val(transcript->marks, mark);
    g_string_append_len(transcript->out, transcript->source->text + span.start,
                        span.end - span.start);
}

static bool ends_in_blank_line(const Transcript *transcript)
{
    const char *newline = transcript->source->newline;
    g_autofree char *blank = g_strconcat(newline, newline, NULL);
    const GString *out = transcript->out;
    return out->len == 0 ||
           (out->len >= strlen(blank) && g_str_equal(out->str + out->len - strlen(blank), blank));
}

/* A sentence that nothing replaced takes its line with it, and leaves no run of blank lines. */
static void skip_vacated_lines(Transcript *transcript)
{
    const char *text = transcript->source->text, *newline = transcript->source->newline;
    for (bool first = true; first || ends_in_blank_line(transcript); first = false) {
        const char *end = text + transcript->copied + strspn(text + transcript->copied, " \t");
        if (strncmp(end, newline, strlen(newline)) != 0)
            return;
        transcript->copied = end + strlen(newline) - text;
    }
}

static void copy_up_to(Transcript *transcript, uint32_t offset)
{
    if (transcript->copied > 0 && !transcript->has_replacement)
        skip_vacated_lines(transcript);
    copy_span(transcript, (Span){transcript->copied, offset});
    transcript->copied = offset;
}

void transcript_keep(Transcript *transcript, const Written *written)
{
    copy_up_to(transcript, written->sentence.span.end);
    transcript->has_replacement = true;
}

void transcript_replace(Transcript *transcript, const Written *written)
{
    const Sentence *sentence = &written->sentence;
    copy_up_to(transcript, sentence->span.start);
    for (unsigned i = 0; i < sentence->comment_count; i++) {
        copy_span(transcript, sentence->comments[i]);
        if (transcript->out->str[transcript->out->len - 1] != '\n')
            g_string_append(transcript->out, transcript->source->newline);
    }
    transcript->copied = sentence->span.end;
    transcript->has_replacement = false;
    transcript->out_operators = written->plain_operators;
}

void transcript_reach_end(Transcript *transcript)
{
    const GPtrArray *sentences = transcript->sentences;
    const Written *last = sentences->len ? sentences->pdata[sentences->len - 1] : NULL;
    /* What follows end_of_file is not part of the program. */
    const char *rest = transcript->source->text + (last ? last->sentence.span.end : 0);
    const char *stop = strstr(rest, "\nend_of_file");
    copy_up_to(transcript,
               stop ? (size_t)(stop + 1 - transcript->source->text) : transcript->source->length);
    transcript->has_replacement = true;
    transcript->out_operators = plain_operators(transcript);
}

void transcript_write_banner(Transcript *transcript, const char *comment)
{
    const Source *source = transcript->source;
    if (g_str_has_prefix(source->text, "#!")) {
        copy_up_to(transcript, source_line_at(source, 0).end);
        g_string_append(transcript->out, source->newline);
    }
    g_string_append(transcript->out, comment);
    transcript->has_replacement = true;
}

void transcript_skip_line(Transcript *transcript)
{
    g_string_append(transcript->out, transcript->source->newline);
    g_string_append(transcript->out, transcript->source->newline);
}

uint32_t transcript_write(Transcript *transcript, Term *clause)
{
    const char *newline = transcript->source->newline;
    if (transcript->has_replacement)
        g_string_append(transcript->out, newline);
    transcript->has_replacement = true;
    uint32_t start = transcript->out->len;
    g_autoptr(Arena) arena = arena_new();
    ClauseStyle style = {LAYOUT_TRANSLATION, transcript->source, transcript->out_operators,
                         .marks = transcript->marks};
    print_clause(transcript->out, with_variable_names(arena, clause, NAMES_AS_WISHED), &style);
    return start;
}

Source *transcript_finish(Transcript *transcript)
{
    if (!g_str_has_suffix(transcript->out->str, transcript->source->newline))
        g_string_append(transcript->out, transcript->source->newline);
    return source_translated(transcript->source, transcript->out, transcript->marks);
}
