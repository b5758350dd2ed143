#include "output/annotated.h"

#include "output/clause_text.h"
#include "output/declarations.h"
#include "output/generated.h"

static bool allows_every_arity(const Vocabulary *vocabulary, const ParallelForm *form)
{
    for (unsigned arity = form->least_arity; arity <= form->most_arity; arity++)
        if (!vocabulary_allows_form(vocabulary, functor_intern(atom_intern(form->plain), arity)))
            return false;
    return true;
}

void annotated_restrict(PlanOptions *options, const Vocabulary *vocabulary)
{
    options->no_ampersand = !vocabulary_allows(vocabulary, ROLE_PARALLEL, false);
    options->no_handles = !vocabulary_allows(vocabulary, ROLE_FORK, false) ||
                          !vocabulary_allows(vocabulary, ROLE_JOIN, false);
    options->no_search_operator = !vocabulary_allows(vocabulary, ROLE_SEARCH, false);
    options->no_par_forall = !vocabulary_allows_form(vocabulary, FUNCTOR("forall", 2));
    options->no_indep = !vocabulary->indep_usable;
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        options->no_form[i] = !allows_every_arity(vocabulary, &parallel_forms[i]);
    options->no_copies = generated_present(vocabulary->program->source);
    /* In a file that is already annotated, the annotations add to the estimated costs. The grain is
     * doubled so that a second run does not fork the goals that the first found just too light. */
    if (vocabulary->words[ROLE_PARALLEL].withdrawal || vocabulary->words[ROLE_FORK].withdrawal ||
        vocabulary->words[ROLE_SEARCH].withdrawal)
        options->grain *= 2;
    for (AnnotationRole role = 0; role < ROLE_SEARCH; role++)
        options->det_ops &= vocabulary_allows(vocabulary, role, true);
}

static void write_blank_line(GString *out, const Source *source)
{
    g_string_append(g_string_append(out, source->newline), source->newline);
}

/* A test has a blank line after it, and a copy one before it. */
static void write_groups(GString *out, const Source *source, const ClauseChange *change,
                         GeneratedKind kind)
{
    const GPtrArray *groups = kind == GENERATED_TEST ? change->tests : change->copies;
    for (unsigned i = 0; i < groups->len; i++) {
        const ClauseGroup *group = g_ptr_array_index(groups, i);
        if (kind == GENERATED_COPY)
            write_blank_line(out, source);
        generated_write_comment(out, kind, group->purpose, group->short_purpose);
        for (unsigned j = 0; j < group->clauses->len; j++)
            clause_text_write(g_string_append(out, source->newline), source,
                              &g_array_index(group->clauses, NewClause, j), change->clause);
        if (kind == GENERATED_TEST)
            write_blank_line(out, source);
    }
}

/* Past a comment beside the clause, if one ends its line. */
static uint32_t place_after(const Source *source, const Clause *clause)
{
    uint32_t end = clause->sentence.span.end;
    uint32_t next = end + strspn(source->text + end, " \t");
    return source->text[next] == '%' ? skip_comment(source, next) : end;
}

/* `loaded` is the source that the program was loaded from. */
static void splice_change(Splice *splice, const Source *loaded, const ClauseChange *change)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write_groups(text, loaded, change, GENERATED_TEST);
    clause_text_write(text, loaded, &change->replacement, change->clause);
    splice_replace(splice, change->clause->sentence.span, text->str, text->len);

    write_groups(g_string_truncate(text, 0), loaded, change, GENERATED_COPY);
    if (text->len > 0)
        splice_insert(splice, place_after(splice_source(splice), change->clause), text->str);
}

/* A clause in which an earlier run put a generated name stays as that run left it. */
static bool is_as_loaded(const Source *source, const Program *program, const Clause *clause)
{
    Span span = clause->sentence.span;
    uint32_t start = span.start - (span.start > 0);
    return memcmp(source->text + start, program->source->text + start, span.end - start) == 0;
}

void annotated_write(GString *out, const Source *source, const PlanCode *code,
                     const PlanOptions *options, const Vocabulary *vocabulary)
{
    g_autoptr(Splice) splice = splice_new(source);
    Span rewritten = {source->length, 0};
    const Program *program = vocabulary->program;
    for (unsigned i = 0; i < code->changes->len; i++) {
        const ClauseChange *change = &g_array_index(code->changes, ClauseChange, i);
        const Clause *clause = change->clause;
        if (options->no_copies && !is_as_loaded(source, program, clause))
            continue;
        splice_change(splice, program->source, change);
        rewritten.start = MIN(rewritten.start, clause->sentence.span.start);
        rewritten.end = clause->sentence.span.end;
    }
    const Target *target = options->target;
    if (rewritten.end > 0 || (!target->has_operators && vocabulary->annotated))
        frame_add(splice, vocabulary, rewritten, target, options->det_ops);
    if (!target->has_operators)
        declarations_comment_out(splice, program);
    splice_read_all(splice, out);
}
