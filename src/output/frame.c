#include "output/frame.h"

#include "output/declarations.h"
#include "output/generated.h"
#include "syntax/printer.h"
#include "transform/definitions.h"

#include <string.h>

/* Annotated files hold these lines, and are recognised by them. */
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

static Source *hide_definitions(const Source *source)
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

Source *frame_hide_definitions(const Source *source)
{
    g_autoptr(Source) hidden = hide_definitions(source);
    Source *uncovered = declarations_uncover(hidden ? hidden : source, true);
    return uncovered ? uncovered : g_steal_pointer(&hidden);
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

/* A file that is loaded should be read without our operators, and may declare its own. */
static uint32_t end_of_loading(const Program *program, uint32_t limit)
{
    uint32_t end = 0;
    int depth = 0; /* of :- if, and of the units of plunit */
    bool loaded = false;
    for (unsigned i = 0; i < program->directives->len; i++) {
        const Clause *directive = g_ptr_array_index(program->directives, i);
        if (directive->sentence.span.end > limit || term_arity(directive->written) != 1)
            continue;
        const Term *goal = directive->written->args[0];
        depth += term_is(goal, FUNCTOR("if", 1)) - term_is_atom(goal, ATOM("endif"));
        const Atom *name = term_is_callable(goal) ? term_functor(goal)->name : NULL;
        depth += (name == ATOM("begin_tests")) - (name == ATOM("end_tests"));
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

static void write_line(GString *out, const Source *source, const Term *clause, ClauseLayout layout)
{
    print_clause(out, clause, &(ClauseStyle){layout, source, .operators = annotation_operators()});
    g_string_append(out, source->newline);
}

static void write_directive(GString *out, const Source *source, const Word *word, int priority)
{
    g_autoptr(Arena) arena = arena_new();
    write_line(out, source, operator_directive(arena, word->role, word->deterministic, priority),
               LAYOUT_ONE_LINE);
}

/* Which names the frame must provide. Those for forks come together, whichever of them is used. */
typedef struct Wants {
    const Vocabulary *vocabulary;
    bool forks;
    bool det_ops;
    bool search;
    bool indep;
    bool forms[PARALLEL_FORM_COUNT];
} Wants;

static int count_text(const char *text, size_t length, const char *part)
{
    int count = 0;
    for (const char *at = text; (at = memmem(at, text + length - at, part, strlen(part))); at++)
        count++;
    return count;
}

/* How much more often the output has it than the program's own clauses and directives do. */
static int count_added(const GString *output, const Vocabulary *vocabulary, const char *part)
{
    const Source *own = vocabulary->program->source;
    return count_text(output->str, output->len, part) - count_text(own->text, own->length, part);
}

static Wants find_wants(const Splice *splice, const Vocabulary *vocabulary, bool det_ops)
{
    g_autoptr(GString) output = g_string_new(NULL);
    splice_read_all(splice, output);
    int searches = count_added(output, vocabulary, "&*");
    Wants wants = {vocabulary, .forks = count_added(output, vocabulary, "&") > searches,
                   .det_ops = det_ops, .search = searches > 0};
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        *(word->role == ROLE_SEARCH ? &wants.search : &wants.forks) |=
            word->annotations > 0 || word->withdrawal;
    wants.indep =
        vocabulary->indep_usable && (wants.forks || count_text(output->str, output->len, "indep("));
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++) {
        const LibraryWord *word = &vocabulary->library_words[i];
        wants.forms[i] =
            word->annotations > 0 ||
            (word->other_mentions == 0 && count_added(output, vocabulary, word->name->text) > 0);
    }
    return wants;
}

static bool is_wanted(const Word *word, const Wants *wants)
{
    if (!word->usable || !(word->role == ROLE_SEARCH ? wants->search : wants->forks))
        return false;
    return !word->deterministic || wants->det_ops || word->annotations > 0 || word->withdrawal;
}

/* Of Functor. */
static GPtrArray *wanted_forms(const Wants *wants)
{
    GPtrArray *functors = g_ptr_array_new();
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++) {
        const LibraryWord *word = &wants->vocabulary->library_words[i];
        for (unsigned arity = word->form->least_arity; arity <= word->form->most_arity; arity++) {
            const Functor *functor = functor_intern(word->name, arity);
            if (wants->forms[i] && vocabulary_is_form(wants->vocabulary, functor))
                g_ptr_array_add(functors, (void *)functor);
        }
    }
    return functors;
}

static bool is_declared_before(const Word *word, uint32_t offset)
{
    return word->declaration && word->declaration->sentence.span.end <= offset;
}

static void write_iso_definitions(GString *out, const Wants *wants)
{
    const Vocabulary *vocabulary = wants->vocabulary;
    const Source *source = vocabulary->program->source;
    g_autoptr(Arena) arena = arena_new();
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        if (is_wanted(word, wants))
            write_line(out, source, definition_of_operator(arena, word->role, word->deterministic),
                       LAYOUT_ONE_LINE);
    g_autoptr(GPtrArray) forms = wanted_forms(wants);
    for (unsigned i = 0; i < forms->len; i++)
        write_line(out, source, definition_of_form(arena, forms->pdata[i]), LAYOUT_ONE_LINE);
    if (wants->indep)
        write_line(out, source, definition_of_indep(arena), LAYOUT_GOALS);
}

/* The list leaves out the library's operators, and any name that the program has a use for. */
static void write_import(GString *out, const Wants *wants, const char *library)
{
    const Vocabulary *vocabulary = wants->vocabulary;
    g_autoptr(GPtrArray) imports = g_ptr_array_new();
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        if (is_wanted(word, wants))
            g_ptr_array_add(imports, (void *)word->functor);
    g_ptr_array_extend_and_steal(imports, wanted_forms(wants));
    if (wants->indep)
        g_ptr_array_add(imports, (void *)FUNCTOR("indep", 2));
    g_autoptr(Arena) arena = arena_new();
    const Source *source = vocabulary->program->source;
    write_line(out, source, load_directive(arena, library), LAYOUT_ONE_LINE);
    write_line(out, source, borrow_directive(arena, library, imports), LAYOUT_ONE_LINE);
}

/* Whether the old definitions import, by use_module/2, just the list that the new ones end in. */
static bool imports_the_same(const Source *source, Span old, const char *text)
{
    const char *list = strrchr(text, '[');
    g_autofree char *ending = g_strdup_printf("), %.*s", (int)strcspn(list, "\r\n"), list);
    return g_strstr_len(source->text + old.start, old.end - old.start, ending) != NULL;
}

/* Clauses use the operators, so they come after any declaration that is there to serve. A library
 * comes before, to see which operators the declarations hide. */
static void add_definitions(Splice *splice, const Wants *wants, Span rewritten,
                            const Target *target)
{
    const Vocabulary *vocabulary = wants->vocabulary;
    const Source *source = splice_source(splice);
    uint32_t offset = place_for_declarations(vocabulary->program, rewritten.start);
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++)
        if (!target->library && is_wanted(word, wants) &&
            is_declared_before(word, rewritten.start) && !is_declared_before(word, offset))
            offset = start_of_paragraph(vocabulary->program->source,
                                        word->declaration->sentence.span.end);

    g_autoptr(GString) text = g_string_new(target->banner);
    g_string_append(text, source->newline);
    if (target->library)
        write_import(text, wants, target->library);
    else
        write_iso_definitions(text, wants);
    g_string_append_printf(text, "%s%s%s", DEFINITIONS_END, source->newline, source->newline);

    Span old = find_definitions(source);
    if (old.end && target->library && imports_the_same(source, old, text->str))
        return;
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

void frame_add(Splice *splice, const Vocabulary *vocabulary, Span rewritten, const Target *target,
               bool det_ops)
{
    const Source *source = splice_source(splice);
    const Wants wants = find_wants(splice, vocabulary, det_ops);
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) withdrawals = g_string_new(NULL);
    for (const Word *word = vocabulary->words; word < vocabulary->words + WORD_COUNT; word++) {
        if (!is_wanted(word, &wants))
            continue;
        if (!is_declared_before(word, rewritten.start))
            write_directive(declarations, source, word, ANNOTATION_PRIORITY);
        /* Clauses may have been added below the end of an annotated file. */
        bool too_early = word->withdrawal && word->withdrawal->sentence.span.end < rewritten.end;
        if (too_early)
            remove_withdrawal(splice, word);
        if (too_early || !word->declaration)
            write_directive(withdrawals, source, word, 0);
    }
    if (target->library)
        add_definitions(splice, &wants, rewritten, target);
    if (declarations->len > 0)
        splice_insert(splice, place_for_declarations(vocabulary->program, rewritten.start),
                      g_string_append(declarations, source->newline)->str);
    if (!target->has_operators && !target->library)
        add_definitions(splice, &wants, rewritten, target);
    if (withdrawals->len > 0)
        add_withdrawals(splice, withdrawals);
}

/* For where the comments around the definitions have been stripped. */
static void remove_borrowing(Splice *splice, const GPtrArray *directives)
{
    g_autoptr(Arena) arena = arena_new();
    const Term *load = load_directive(arena, "ampersand");
    for (unsigned i = 1; i < directives->len; i++) {
        const Clause *before = directives->pdata[i - 1], *directive = directives->pdata[i];
        if (is_borrowing(directive) && term_equal(before->written, load)) {
            splice_remove(splice, before->sentence.span);
            splice_remove(splice, directive->sentence.span);
        }
    }
}

void frame_remove(Splice *splice, const Vocabulary *vocabulary)
{
    const Source *source = splice_source(splice);
    Span definitions = find_definitions(source);
    if (definitions.end)
        splice_remove(splice, definitions);
    remove_borrowing(splice, vocabulary->program->directives);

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
