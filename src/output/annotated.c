/* A predicate's general version stays in its place. Its tests go before it, and its copies after.
 */
#include "output/annotated.h"

#include "output/choices.h"
#include "output/clause_text.h"
#include "output/generated.h"
#include "output/listing.h"
#include "syntax/writer.h"
#include "transform/loops/helpers.h"
#include "transform/search/descent.h"

static bool allows_every_arity(const Vocabulary *vocabulary, const ParallelForm *form)
{
    for (unsigned arity = form->least_arity; arity <= form->most_arity; arity++)
        if (!vocabulary_allows_form(vocabulary, functor_intern(atom_intern(form->plain), arity)))
            return false;
    return true;
}

void annotated_restrict(AnnotatorOptions *options, const Vocabulary *vocabulary)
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
    /* Annotations add to the costs, which must not tip the goals that were just too light. */
    if (vocabulary->words[ROLE_PARALLEL].withdrawal || vocabulary->words[ROLE_FORK].withdrawal ||
        vocabulary->words[ROLE_SEARCH].withdrawal)
        options->grain *= 2;
    for (AnnotationRole role = 0; role < ROLE_SEARCH; role++)
        options->det_ops &= vocabulary_allows(vocabulary, role, true);
}

static void write_comment(GString *out, const char *mark, const char *purpose, const Plan *plan)
{
    g_string_append_printf(out, "%s%s.%s", mark, purpose, plan->program->source->newline);
}

static void write_blank_line(GString *out, const Plan *plan)
{
    const char *newline = plan->program->source->newline;
    g_string_append_printf(out, "%s%s", newline, newline);
}

typedef void ChoiceWriter(GString *out, const Plan *plan, const ClauseSearch *search);

static void write_search_test(GString *out, const Plan *plan, const ClauseSearch *search,
                              ChoiceWriter *write, const char *purpose)
{
    write_comment(out, GENERATED_TEST, purpose, plan);
    write(out, plan, search);
    write_blank_line(out, plan);
}

static void write_tests(GString *out, const Plan *plan, const PredicatePlan *predicate)
{
    const ClauseSearch *search = predicate->clause_search;
    if (search && search->depth > 0) {
        write_search_test(out, plan, search, choices_write_first_level,
                          "that shares the first levels of a search");
        write_search_test(out, plan, search, choices_write_counter, "that counts those levels");
    }
    if (predicate->entry_test) {
        write_comment(out, GENERATED_TEST, "that picks a parallel copy, once for each call", plan);
        choices_write_entry_test(out, plan, predicate);
        write_blank_line(out, plan);
    }
    if (predicate->general->threshold.kind != THRESHOLD_NONE) {
        write_comment(out, GENERATED_TEST, "for calls that are not worth a fork", plan);
        choices_write_threshold(out, plan, predicate->general);
        write_blank_line(out, plan);
    }
}

static char *describe_calls(const Version *copy, const char *name, const char *const *mode_names)
{
    GString *text = g_string_append(g_string_new("for the calls "), name);
    for (unsigned i = 0; i < copy->predicate->functor->arity; i++)
        g_string_append_printf(text, "%s%s", i == 0 ? "(" : ", ", mode_names[copy->modes[i]]);
    return g_string_free(g_string_append_c(text, ')'), false);
}

/* Where words would make too long a line, the modes are PlDoc's signs. */
static char *describe_copy(const Version *copy)
{
    static const char *const words[] = {
        [MODE_ANY] = "any", [MODE_GROUND] = "ground", [MODE_VAR] = "var"};
    static const char *const signs[] = {[MODE_ANY] = "?", [MODE_GROUND] = "++", [MODE_VAR] = "--"};
    const Functor *functor = copy->predicate->functor;
    if (copy->kind == VERSION_SEQUENTIAL)
        return g_strdup_printf("of %s/%u that never forks", functor->name->text, functor->arity);
    g_autofree char *whole = describe_calls(copy, functor->name->text, words);
    return generated_comment_fits(GENERATED_COPY, whole) ? g_steal_pointer(&whole)
                                                         : describe_calls(copy, "", signs);
}

static void write_copy(GString *out, const Plan *plan, const Version *copy)
{
    const char *newline = plan->program->source->newline;
    g_autofree char *purpose = describe_copy(copy);
    write_blank_line(out, plan);
    write_comment(out, GENERATED_COPY, purpose, plan);
    if (copy->threshold.kind != THRESHOLD_NONE) {
        choices_write_threshold(out, plan, copy);
        g_string_append(out, newline);
    }
    for (unsigned i = 0; i < copy->predicate->clauses->len; i++)
        clause_text_write(g_string_append(out, i > 0 ? newline : ""), plan, copy,
                          predicate_clause(copy->predicate, i));
}

static void start_copy(GString *out, const Plan *plan, const char *purpose)
{
    write_blank_line(out, plan);
    write_comment(out, GENERATED_COPY, purpose, plan);
}

static void write_shared_levels(GString *out, const Plan *plan, const ClauseSearch *search)
{
    const Predicate *predicate = search->predicate;
    start_copy(out, plan, "that shares the clauses of one level");
    for (unsigned i = 0; i < search->first; i++) {
        clause_text_write_shared(out, plan, search, predicate_clause(predicate, i));
        g_string_append(out, plan->program->source->newline);
    }
    choices_write_picker(out, plan, search);
    for (unsigned i = search->first; i < predicate->clauses->len; i++) {
        start_copy(out, plan, "of one of those clauses");
        clause_text_write_shared(out, plan, search, predicate_clause(predicate, i));
    }
}

static void write_descent(GString *out, const Plan *plan, const Descent *descent)
{
    const Source *source = plan->program->source;
    start_copy(out, plan, "that shares its first choice, and does some work for each answer");
    for (unsigned i = 0; i < descent->predicate->clauses->len; i++)
        listing_write(g_string_append(out, i > 0 ? source->newline : ""), descent->clauses[i],
                      predicate_clause(descent->predicate, i), source);
}

/* Past a comment beside the clause, if one ends its line. */
static uint32_t place_after(const Source *source, const Clause *clause)
{
    uint32_t end = clause->sentence.span.end;
    uint32_t next = end + strspn(source->text + end, " \t");
    return source->text[next] == '%' ? skip_comment(source, next) : end;
}

/* Returns whether it changed anything. */
static bool splice_clause(Splice *splice, const Plan *plan, const Clause *clause)
{
    const PredicatePlan *predicate = plan_of_predicate(plan, clause->predicate);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) copies = g_string_new(NULL);
    if (clause->number == 0)
        write_tests(text, plan, predicate);
    bool changes = text->len > 0 || clause_text_changes(predicate->general, clause);
    const ClauseSearch *search = predicate->clause_search;
    if (search && search->depth == 0 && clause->number >= search->first) {
        if (clause->number == search->first)
            write_search_test(text, plan, search, choices_write_picker,
                              "that shares the next clauses");
        clause_text_write_shared(text, plan, search, clause);
        changes = true;
    } else if (changes) {
        clause_text_write(text, plan, predicate->general, clause);
    }
    if (changes)
        splice_replace(splice, clause->sentence.span, text->str, text->len);
    if (clause->number + 1 < clause->predicate->clauses->len)
        return changes;
    for (unsigned i = 0; i < predicate->specials->len; i++)
        if (!((const Version *)predicate->specials->pdata[i])->loop)
            write_copy(copies, plan, g_ptr_array_index(predicate->specials, i));
    loop_helpers_write(copies, plan, clause);
    if (predicate->sequential)
        write_copy(copies, plan, predicate->sequential);
    if (search && search->depth > 0)
        write_shared_levels(copies, plan, search);
    if (predicate->descent)
        write_descent(copies, plan, predicate->descent);
    if (copies->len > 0)
        splice_insert(splice, place_after(splice_source(splice), clause), copies->str);
    return changes || copies->len > 0;
}

/* A clause in which an earlier run put a generated name stays as that run left it. */
static bool is_as_loaded(const Source *source, const Program *program, const Clause *clause)
{
    Span span = clause->sentence.span;
    uint32_t start = span.start - (span.start > 0);
    return memcmp(source->text + start, program->source->text + start, span.end - start) == 0;
}

void annotated_write(GString *out, const Source *source, const Plan *plan,
                     const Vocabulary *vocabulary)
{
    g_autoptr(Splice) splice = splice_new(source);
    Span rewritten = {source->length, 0};
    for (unsigned i = 0; i < plan->program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(plan->program->clauses, i);
        if ((plan->options.no_copies && !is_as_loaded(source, plan->program, clause)) ||
            !splice_clause(splice, plan, clause))
            continue;
        rewritten.start = MIN(rewritten.start, clause->sentence.span.start);
        rewritten.end = clause->sentence.span.end;
    }
    const Target *target = plan->options.target;
    if (rewritten.end > 0 || (!target->has_operators && vocabulary->annotated))
        frame_add(splice, vocabulary, rewritten, target, plan->options.det_ops);
    splice_read_all(splice, out);
}
