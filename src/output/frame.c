#include "output/frame.h"

#include "output/generated.h"
#include "syntax/writer.h"

#include <string.h>

/* Annotated files hold these lines, and are recognised by them. */
static const char *const DEFINITIONS_START[] = {
    [TARGET_ISO] = "% Ampersand's annotations, defined to run in sequence.",
    [TARGET_SWI] = "% Ampersand's annotations, defined to run on SWI-Prolog's threads.",
};
static const char DEFINITIONS_PREFIX[] = "% Ampersand's annotations, defined to run ";
static const char DEFINITIONS_END[] = "% End of Ampersand's definitions.";

static const char *find_line(const Source *source, const char *from, const char *line)
{
    for (; (from = strstr(from, line)); from++)
        if (from == source->text || is_line_end(from[-1]))
            return from;
    return NULL;
}

/* With the blank line after them; empty if there are none. */
static Span find_definitions(const Source *source)
{
    const char *start = find_line(source, source->text, DEFINITIONS_PREFIX);
    const char *end = start ? find_line(source, start, DEFINITIONS_END) : NULL;
    if (!end)
        return (Span){0, 0};
    return (Span){start - source->text,
                  after_line_ends(source, end + strlen(DEFINITIONS_END) - source->text, 2)};
}

Source *frame_hide_definitions(const Source *source)
{
    g_autoptr(Source) hidden = generated_hide(source);
    Span definitions = find_definitions(source);
    if (definitions.end == 0)
        return g_steal_pointer(&hidden);
    g_autofree char *text = g_memdup2((hidden ? hidden : source)->text, source->length + 1);
    for (uint32_t at = definitions.start; at < definitions.end; at++)
        if (!is_line_end(text[at]))
            text[at] = ' ';
    return source_from_text(source->name, text, source->length);
}

static bool must_come_first(const Clause *directive)
{
    const Term *goal = term_arity(directive->written) ? directive->written->args[0] : NULL;
    return goal && goal->kind == TERM_COMPOUND &&
           (goal->functor->name == ATOM("module") || goal->functor->name == ATOM("encoding"));
}

/* The first line from the offset on that parts no comment from the clause that it describes. */
static uint32_t start_of_paragraph(const Source *source, uint32_t offset)
{
    const char *text = source->text;
    uint32_t start = offset;
    bool blank = true; /* so far, or the rest of the line that the offset is in */
    for (uint32_t at = offset, end; at < source->length; at = MAX(end, at + 1)) {
        end = is_line_end(text[at]) ? after_line_ends(source, at, 1) : skip_comment(source, at);
        if (is_line_end(text[at])) {
            start = blank ? end : start;
            blank = true;
        } else if (end > at) {
            blank &= offset > 0 && start == offset;
        } else if (!g_ascii_isspace(text[at])) {
            break;
        }
    }
    return start;
}

static bool loads_plain_file(const Term *goal)
{
    return term_is(goal, FUNCTOR("consult", 1)) || term_is(goal, FUNCTOR("include", 1)) ||
           term_is(goal, FUNCTOR("ensure_loaded", 1)) || term_is(goal, functor_list);
}

/* A file that is loaded may be annotated too, and then withdraws the operators at its end. */
static uint32_t end_of_loading(const Program *program, uint32_t limit)
{
    uint32_t end = 0;
    int depth = 0; /* of :- if */
    bool loaded = false;
    for (unsigned i = 0; i < program->directives->len; i++) {
        const Clause *directive = g_ptr_array_index(program->directives, i);
        if (directive->sentence.span.end > limit || term_arity(directive->written) != 1)
            continue;
        const Term *goal = directive->written->args[0];
        depth += term_is(goal, FUNCTOR("if", 1)) - term_is_atom(goal, ATOM("endif"));
        loaded |= loads_plain_file(goal);
        if (loaded && depth == 0) {
            end = directive->sentence.span.end;
            loaded = false;
        }
    }
    return end;
}

/* After whatever has to open the file: a #! line, an editor's mode line, a module header. */
static uint32_t place_for_declarations(const Program *program, uint32_t first_annotation)
{
    const Source *source = program->source;
    uint32_t offset = source_line_at(source, 0).end;
    bool mode_line = source->text[0] == '%' && g_strstr_len(source->text, offset, "-*-");
    if (!mode_line && !g_str_has_prefix(source->text, "#!"))
        offset = 0;
    const Clause *first = program->clauses->len ? g_ptr_array_index(program->clauses, 0) : NULL;
    uint32_t first_clause = first ? first->sentence.span.start : source->length;
    for (unsigned i = 0; i < program->directives->len; i++) {
        const Clause *directive = g_ptr_array_index(program->directives, i);
        Span span = directive->sentence.span;
        if (!must_come_first(directive) || span.start > first_clause)
            break;
        offset = span.end;
    }
    offset = MAX(offset, end_of_loading(program, first_annotation));
    return start_of_paragraph(source, MAX(offset, program->module_header.end));
}

static void write_directive(GString *out, const Word *word, int priority, const char *newline)
{
    g_string_append_printf(out, ":- op(%d, %s, ", priority, operator_type_name(word->type));
    write_quoted_atom(out, word->functor->name);
    g_string_append_printf(out, ").%s", newline);
}

static void write_definition(GString *out, const Word *word, const char *newline)
{
    static const char *const around[][2] = {
        [ROLE_PARALLEL] = {"Left ", " Right :- call(Left), call(Right)."},
        [ROLE_FORK] = {"Goal ", " handle(Goal)."},
        [ROLE_JOIN] = {"handle(Goal) ", " :- call(Goal)."},
    };
    write_quoted_atom(g_string_append(out, around[word->role][0]), word->functor->name);
    g_string_append_printf(out, "%s%s", around[word->role][1], newline);
}

static void write_indep(GString *out, const char *newline)
{
    static const char *const lines[] = {
        "indep(A, B) :-",
        "    copy_term(A-B, Together),",
        "    copy_term(A, CopyOfA),",
        "    copy_term(B, CopyOfB),",
        "    subsumes_term(Together, CopyOfA-CopyOfB).",
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(lines); i++)
        g_string_append_printf(out, "%s%s", lines[i], newline);
}

static bool is_wanted(const Word *word, bool det_ops)
{
    return word->usable &&
           (!word->deterministic || det_ops || word->annotations > 0 || word->withdrawal);
}

static bool is_declared_before(const Word *word, uint32_t offset)
{
    return word->declaration && word->declaration->sentence.span.end <= offset;
}

static void write_iso_definitions(GString *out, const Vocabulary *vocabulary, bool det_ops)
{
    const char *newline = vocabulary->program->source->newline;
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        if (is_wanted(word, det_ops))
            write_definition(out, word, newline);
    if (vocabulary->indep_usable)
        write_indep(out, newline);
}

/* The list leaves out the library's operators, and any name that the program has a use for. */
static void write_import(GString *out, const Vocabulary *vocabulary, bool det_ops)
{
    const char *separator = "";
    g_string_append(out, ":- use_module(library(ampersand), [");
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++) {
        if (!is_wanted(word, det_ops))
            continue;
        g_string_append_printf(out, "%s(", separator);
        write_quoted_atom(out, word->functor->name);
        g_string_append_printf(out, ")/%u", word->functor->arity);
        separator = ", ";
    }
    g_string_append_printf(out, "%s]).%s", vocabulary->indep_usable ? ", indep/2" : "",
                           vocabulary->program->source->newline);
}

/* They use the operators, so they come after any declaration that is there to serve. */
static void add_definitions(Splice *splice, const Vocabulary *vocabulary, Span rewritten,
                            Target target, bool det_ops)
{
    const Source *source = splice_source(splice);
    uint32_t offset = place_for_declarations(vocabulary->program, rewritten.start);
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        if (is_wanted(word, det_ops) && is_declared_before(word, rewritten.start) &&
            !is_declared_before(word, offset))
            offset = start_of_paragraph(vocabulary->program->source,
                                        word->declaration->sentence.span.end);

    g_autoptr(GString) text = g_string_new(DEFINITIONS_START[target]);
    g_string_append(text, source->newline);
    (target == TARGET_SWI ? write_import : write_iso_definitions)(text, vocabulary, det_ops);
    g_string_append_printf(text, "%s%s%s", DEFINITIONS_END, source->newline, source->newline);

    Span old = find_definitions(source);
    splice_replace(splice, old.end ? old : (Span){offset, offset}, text->str, text->len);
}

/* A file that had no final line end gets none. */
static void add_withdrawals(Splice *splice, GString *directives)
{
    const Source *source = splice_source(splice);
    const char *marker = find_line(source, source->text, "end_of_file.");
    uint32_t end = marker ? (size_t)(marker - source->text) : source->length;
    g_string_prepend(directives, source->newline);
    if (!is_line_end(source->text[end - 1])) {
        g_string_truncate(directives, directives->len - strlen(source->newline));
        g_string_prepend(directives, source->newline);
    }
    splice_insert(splice, end, directives->str);
}

/* A directive that names a list of operators is the author's, and is never taken away. */
static bool names_one_operator(const Clause *directive)
{
    return directive && directive->written->args[0]->args[2]->kind == TERM_ATOM;
}

static void remove_withdrawal(Splice *splice, const Word *word)
{
    Span span = word->withdrawal->sentence.span;
    span.start = before_line_ends(splice_source(splice), span.start, 2);
    splice_remove(splice, span);
}

void frame_add(Splice *splice, const Vocabulary *vocabulary, Span rewritten, Target target,
               bool det_ops)
{
    const Source *source = splice_source(splice);
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) withdrawals = g_string_new(NULL);
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++) {
        if (!is_wanted(word, det_ops))
            continue;
        if (!is_declared_before(word, rewritten.start))
            write_directive(declarations, word, ANNOTATION_PRIORITY, source->newline);
        /* Clauses may have been added below the end of an annotated file. */
        bool too_early = word->withdrawal && word->withdrawal->sentence.span.end < rewritten.end;
        if (too_early)
            remove_withdrawal(splice, word);
        if (too_early || !word->declaration)
            write_directive(withdrawals, word, 0, source->newline);
    }
    if (declarations->len > 0)
        splice_insert(splice, place_for_declarations(vocabulary->program, rewritten.start),
                      g_string_append(declarations, source->newline)->str);
    if (target != TARGET_ANDRUN)
        add_definitions(splice, vocabulary, rewritten, target, det_ops);
    if (withdrawals->len > 0)
        add_withdrawals(splice, withdrawals);
}

void frame_remove(Splice *splice, const Vocabulary *vocabulary)
{
    const Source *source = splice_source(splice);
    Span definitions = find_definitions(source);
    if (definitions.end)
        splice_remove(splice, definitions);

    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++) {
        if ((!vocabulary->annotated && !word->withdrawal) || word->other_mentions > 0 ||
            !names_one_operator(word->declaration))
            continue;
        Span span = word->declaration->sentence.span;
        span.end = after_line_ends(source, span.end, 2);
        splice_remove(splice, span);
        if (!names_one_operator(word->withdrawal))
            continue;
        if (before_line_ends(source, word->withdrawal->sentence.span.start, 2) >= span.end)
            remove_withdrawal(splice, word);
    }
}
