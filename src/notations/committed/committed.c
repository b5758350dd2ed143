/* The file as a whole: where it is entered, and what becomes of each sentence. */
#include "notations/committed/committed.h"

#include "notations/committed/coroutines.h"
#include "notations/committed/flow.h"

typedef struct Entries {
    GPtrArray *procedures; /* in the order found */
    GHashTable *patterns;  /* by Procedure; NULL if nothing is known of its calls */
    bool declared;         /* the analysis of the translation will learn of them by itself */
} Entries;

/* One name stands for one version, so a procedure with two entries gets the general one. */
static void add_entry(Entries *entries, const Procedure *procedure, const char *pattern)
{
    if (!procedure)
        return;
    bool is_new = !g_hash_table_contains(entries->patterns, procedure);
    g_hash_table_insert(entries->patterns, (void *)procedure, is_new ? g_strdup(pattern) : NULL);
    if (is_new)
        g_ptr_array_add(entries->procedures, (void *)procedure);
}

/* From --entry. The analysis reports one that is malformed. */
static void add_requested_entry(Entries *entries, const Processes *processes, const char *text)
{
    const bool *is_ground = NULL;
    const Functor *entry =
        processes->transcript->host->read_entry(processes->arena, text, &is_ground);
    entries->declared = true;
    if (!entry)
        return;
    g_autofree char *pattern = g_strnfill(entry->arity, INSTANTIATION_ANY);
    for (unsigned i = 0; pattern[i]; i++)
        if (is_ground[i])
            pattern[i] = INSTANTIATION_GROUND;
    add_entry(entries, processes_find(processes, entry), pattern);
}

static void add_mentioned_entries(Entries *entries, const Processes *processes, const Term *term)
{
    for (unsigned arity = 1; arity > 0; term = arity ? term->args[arity - 1] : term) {
        const Functor *functor = term_indicator(term) ? term_indicator(term) : term_functor(term);
        add_entry(entries, processes_find(processes, functor), NULL);
        arity = term_arity(term);
        for (unsigned i = 0; i + 1 < arity; i++)
            add_mentioned_entries(entries, processes, term->args[i]);
    }
}

static void find_entries(Entries *entries, const Processes *processes,
                         const NotationOptions *options)
{
    for (const char *const *text = options->entries; text && *text; text++)
        add_requested_entry(entries, processes, *text);
    const GPtrArray *sentences = processes->transcript->sentences;
    for (unsigned i = 0; i < sentences->len; i++) {
        const Term *directive = ((const Written *)sentences->pdata[i])->directive;
        if (!directive || processes_consume(directive) ||
            term_is(directive, FUNCTOR("perpetual", 1)))
            continue;
        add_mentioned_entries(entries, processes, directive);
        entries->declared |=
            term_is(directive, FUNCTOR("module", 2)) || term_is(directive, FUNCTOR("entry", 1));
    }
    add_entry(entries, processes_find(processes, FUNCTOR("main", 0)), NULL);
    if (options->open || processes->builds_goals || entries->procedures->len == 0) {
        entries->declared = true;
        for (unsigned i = 0; i < processes->procedures->len; i++)
            add_entry(entries, processes->procedures->pdata[i], NULL);
    }
}

/* A version is right only for the calls that were foreseen, and the header says which they are. */
static void write_module_header(Transcript *transcript, const GPtrArray *entries)
{
    Arena *arena = transcript->arena;
    g_autoptr(GPtrArray) exports = g_ptr_array_new();
    for (unsigned i = 0; i < entries->len; i++) {
        const Functor *functor = ((const Procedure *)entries->pdata[i])->functor;
        g_ptr_array_add(exports, BUILD(arena, "/", term_new_atom(arena, functor->name),
                                       term_new_integer(arena, functor->arity)));
    }
    Term *list = list_of(arena, exports, term_new_atom(arena, &atom_nil));
    transcript_write(transcript,
                     BUILD(arena, ":-", BUILD(arena, "module", transcript_name(transcript), list)));
}

static void write_sentences(const Processes *processes, Coroutines *coroutines)
{
    Transcript *transcript = processes->transcript;
    unsigned next = 0;
    for (unsigned i = 0; i < transcript->sentences->len; i++) {
        const Written *written = transcript->sentences->pdata[i];
        if (written->directive && !processes_consume(written->directive))
            transcript_keep(transcript, written);
        else
            transcript_replace(transcript, written);
        for (; next < processes->procedures->len; next++) {
            const Procedure *procedure = processes->procedures->pdata[next];
            if (procedure->first != written)
                break;
            if (!coroutines_write(coroutines, procedure) &&
                transcript->diagnostics->error_count == 0)
                diagnostics_add(transcript->diagnostics, SEVERITY_NOTE, transcript->source,
                                written->sentence.span,
                                "no entry calls %s/%u, so it is left out; --entry would keep it",
                                procedure->functor->name->text, procedure->functor->arity);
        }
    }
    transcript_reach_end(transcript);
}

Source *committed_translate(const Source *source, Notation notation, const NotationOptions *options,
                            Diagnostics *diagnostics)
{
    g_autoptr(Transcript) transcript = transcript_new(source, options, diagnostics);
    g_autoptr(Processes) processes = processes_read(transcript, notation);
    flow_analyse(processes);

    g_autoptr(GPtrArray) entered = g_ptr_array_new();
    g_autoptr(GHashTable) patterns = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Entries entries = {entered, patterns, false};
    find_entries(&entries, processes, options);
    g_autoptr(Coroutines) coroutines = coroutines_new(processes);
    for (unsigned i = 0; i < entered->len; i++)
        coroutines_add_entry(coroutines, entered->pdata[i],
                             g_hash_table_lookup(patterns, entered->pdata[i]));
    coroutines_translate(coroutines);
    const Procedure *waiter = coroutines_first_waiter(coroutines);
    if (waiter && options->portable)
        transcript_error(transcript, waiter->first->sentence.term,
                         "%s/%u may have to wait, and only andrun has the means: use "
                         "--target=andrun, or an --entry with ground inputs",
                         waiter->functor->name->text, waiter->functor->arity);

    transcript_write_banner(transcript, COMMITTED_CHOICE_BANNER);
    if (!entries.declared)
        write_module_header(transcript, entered);
    transcript_skip_line(transcript);
    write_sentences(processes, coroutines);
    Source *translation = transcript_finish(transcript);
    coroutines_annex(coroutines, translation);
    return translation;
}
