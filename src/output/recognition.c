#include "output/recognition.h"

#include "syntax/outline.h"

#include <string.h>

typedef struct Recogniser {
    const Source *source;
    Recognition *result;
    uint32_t done;             /* the end of the last clause */
    GHashTable *clause_counts; /* from a name; tests do not count, and 'foo$any' counts as foo */
    bool withdraws;
    bool has_comments;
    bool has_helpers;
} Recogniser;

/* What follows the $ in a name of the generated form; else NULL. */
static const char *suffix_of(const Atom *name)
{
    const char *dollar = name ? strchr(name->text, '$') : NULL;
    if (!dollar || dollar == name->text)
        return NULL;
    for (const char *at = dollar + 1; *at; at++)
        if (!g_ascii_isalnum(*at) && *at != '_' && !(*at & 0x80))
            return NULL;
    return dollar + 1;
}

Ending name_ending(const Atom *name)
{
    static const char *const words[ENDING_OTHER] = {
        [ENDING_ANY] = "any",     [ENDING_PLAIN] = "plain", [ENDING_CLAUSE] = "clause",
        [ENDING_PAR] = "par",     [ENDING_SEQ] = "seq",     [ENDING_LOOP] = "loop",
        [ENDING_COUNT] = "count", [ENDING_LEVEL] = "level", [ENDING_THEN] = "then",
    };
    const char *suffix = suffix_of(name);
    for (Ending ending = 0; suffix && ending < ENDING_OTHER; ending++)
        if (g_str_has_prefix(suffix, words[ending]) &&
            !g_ascii_isalpha(suffix[strlen(words[ending])]))
            return ending;
    return ENDING_OTHER;
}

const Atom *name_stem(const Atom *name)
{
    const char *suffix = suffix_of(name);
    return suffix ? atom_intern_length(name->text, suffix - 1 - name->text) : name;
}

/* The form of a test */

/* How many lexemes the head's arguments take, if they are all variables; else 0. */
static unsigned general_arguments(const Lexeme *clause, unsigned count)
{
    if (count < 2 || clause[1].kind != LEXEME_OPEN)
        return 0;
    for (unsigned at = 2; at + 1 < count && clause[at].kind == LEXEME_VARIABLE; at += 2)
        if (clause[at + 1].kind != LEXEME_COMMA)
            return clause[at + 1].kind == LEXEME_CLOSE ? at : 0;
    return 0;
}

static bool is_same_lexeme(const Source *source, Span one, Span other)
{
    return one.end - one.start == other.end - other.start &&
           memcmp(source->text + one.start, source->text + other.start, one.end - one.start) == 0;
}

/* Whether the goal at `call` gives the head's arguments to a version of the head's predicate. */
static bool passes_arguments(const Source *source, const Lexeme *clause, unsigned count,
                             unsigned call)
{
    if (!suffix_of(clause[call].name) || name_stem(clause[call].name) != name_stem(clause->name))
        return false;
    const unsigned length = general_arguments(clause, count);
    const unsigned first = call + (name_ending(clause[call].name) == ENDING_COUNT ? 4 : 2);
    if (length == 0 || first + length > count)
        return false;
    for (unsigned i = 0; i + 1 < length; i++)
        if (!is_same_lexeme(source, clause[2 + i].span, clause[first + i].span))
            return false;
    /* A loop's first helper may take counters too. */
    return clause[first + length - 1].kind == LEXEME_CLOSE ||
           name_ending(clause[call].name) == ENDING_LOOP;
}

/* An author's clause that called itself with its own arguments, in these ways, would not end. */
static bool has_form_of_test(const Source *source, const Lexeme *clause, unsigned count)
{
    if (suffix_of(clause->name) && name_ending(clause->name) != ENDING_ANY)
        return false;
    const unsigned body = general_arguments(clause, count) + 3;
    unsigned calls = 0;
    Ending last = ENDING_OTHER;
    bool after_cut = false;
    for (unsigned at = body; at < count; at++) {
        if (passes_arguments(source, clause, count, at)) {
            calls++;
            last = name_ending(clause[at].name);
            after_cut = clause[at - 2].name == ATOM("!");
        }
    }
    if (last == ENDING_SEQ)
        return after_cut &&
               (clause[body].name == ATOM("\\+") || clause[body].name == ATOM("integer"));
    return last == ENDING_COUNT || (calls > 1 && clause->name == name_stem(clause->name) &&
                                    (last == ENDING_ANY || last == ENDING_CLAUSE));
}

/* Reading the clauses */

static bool is_withdrawal(const Source *source, const Lexeme *clause, unsigned count)
{
    if (count < 5 || clause[0].name != ATOM(":-") || clause[1].name != ATOM("op") ||
        source->text[clause[3].span.start] != '0')
        return false;
    for (unsigned at = 4; at < count; at++)
        if (clause[at].name && strchr(clause[at].name->text, '&'))
            return true;
    return false;
}

static Span find_comment(const Source *source, Span gap, const char *mark)
{
    const char *found = g_strrstr_len(source->text + gap.start, gap.end - gap.start, mark);
    if (!found)
        return (Span){0, 0};
    return (Span){found - source->text,
                  MIN(gap.end, source_line_at(source, found - source->text).end)};
}

static bool is_blank(const Source *source, uint32_t start, uint32_t end)
{
    return start + strspn(source->text + start, " \t\r\n") >= end;
}

static void read_comments(Recogniser *recogniser, Suspect *suspect, bool may_be_test)
{
    const Source *source = recogniser->source;
    const Span gap = {recogniser->done, suspect->span.start};
    const Span test = find_comment(source, gap, TEST_MARK);
    const Span copy = find_comment(source, gap, COPY_MARK);
    if (test.end > copy.end && may_be_test) {
        suspect->role = CLAUSE_TEST;
        suspect->comment = test;
    } else if (copy.end && suffix_of(suspect->head) && name_ending(suspect->head) != ENDING_ANY) {
        suspect->comment = copy;
        g_hash_table_insert(recogniser->result->names, (void *)suspect->head,
                            GINT_TO_POINTER(CLAUSE_COPY));
    }
    const Span own = suspect->comment.end ? suspect->comment : (Span){gap.end, gap.end};
    suspect->after_comment =
        !is_blank(source, gap.start, own.start) || !is_blank(source, own.end, gap.end);
    recogniser->has_comments |= suspect->comment.end > 0;
}

static unsigned clause_count(const Recogniser *recogniser, const Atom *name)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(recogniser->clause_counts, name));
}

static void count_clause(Recogniser *recogniser, const Atom *head)
{
    const Ending ending = name_ending(head);
    const Atom *name = ending == ENDING_ANY || ending == ENDING_PLAIN ? name_stem(head) : head;
    g_hash_table_insert(recogniser->clause_counts, (void *)name,
                        GUINT_TO_POINTER(clause_count(recogniser, name) + 1));
}

static void read_clause(const Lexeme *clause, unsigned count, void *context)
{
    Recogniser *recogniser = context;
    Suspect suspect = {.span = {clause->span.start, clause[count - 1].span.end},
                       .head = clause->name};
    for (unsigned at = 0; at < count; at++) {
        if (!suffix_of(clause[at].name))
            continue;
        if (!suspect.names)
            suspect.names = g_array_new(false, false, sizeof(Lexeme));
        g_array_append_val(suspect.names, clause[at]);
        recogniser->has_helpers |= name_ending(suspect.head) == ENDING_LOOP &&
                                   clause[at].name != suspect.head &&
                                   g_str_has_suffix(clause[at].name->text, "_run");
    }
    recogniser->has_helpers |= name_ending(suspect.head) == ENDING_THEN && count > 2 &&
                               clause[2].name == name_stem(suspect.head);
    recogniser->withdraws |= is_withdrawal(recogniser->source, clause, count);
    if (suspect.names) {
        const bool is_general = suspect.head && general_arguments(clause, count) > 0;
        read_comments(recogniser, &suspect, is_general);
        if (is_general && has_form_of_test(recogniser->source, clause, count))
            suspect.role = CLAUSE_TEST;
        g_array_append_val(recogniser->result->suspects, suspect);
    }
    if (suspect.role != CLAUSE_TEST)
        count_clause(recogniser, suspect.head);
    recogniser->done = suspect.span.end;
}

/* From tests and copies to what they call */

static ClauseRole role_of_name(const Recognition *result, const Atom *name)
{
    return (ClauseRole)GPOINTER_TO_INT(g_hash_table_lookup(result->names, name));
}

static void add_name(Recognition *result, const Atom *name, bool is_called_by_test)
{
    const Ending ending = name_ending(name);
    const bool is_authors = ending == ENDING_ANY || ending == ENDING_PLAIN ||
                            ending == ENDING_OTHER ||
                            (ending == ENDING_CLAUSE && is_called_by_test);
    if (!g_hash_table_contains(result->names, name))
        g_hash_table_insert(result->names, (void *)name,
                            GINT_TO_POINTER(is_authors ? CLAUSE_AUTHORS : CLAUSE_COPY));
}

static bool is_helper_of(const Atom *helper, const Atom *caller)
{
    const Ending from = name_ending(caller), to = name_ending(helper);
    return name_stem(helper) == name_stem(caller) &&
           ((from == ENDING_LOOP && to == ENDING_LOOP) ||
            (from == ENDING_COUNT && (to == ENDING_PLAIN || to == ENDING_LEVEL)) ||
            (from == ENDING_LEVEL && to == ENDING_CLAUSE));
}

/* A version has as many clauses as its original, and perhaps a threshold before them. */
static bool looks_generated(const Recogniser *recogniser, const Atom *name)
{
    const Ending ending = name_ending(name);
    if (ending != ENDING_PAR && ending != ENDING_SEQ)
        return ending != ENDING_OTHER;
    const unsigned original = clause_count(recogniser, name_stem(name));
    const unsigned copy = clause_count(recogniser, name);
    return original > 0 && (copy == original || copy == original + 1);
}

static void add_called_names(const Recogniser *recogniser, bool adds_all)
{
    Recognition *result = recogniser->result;
    for (unsigned i = 0; i < result->suspects->len; i++) {
        const Suspect *suspect = &g_array_index(result->suspects, Suspect, i);
        const bool is_test = suspect->role == CLAUSE_TEST;
        const bool is_copy = role_of_name(result, suspect->head) == CLAUSE_COPY;
        for (unsigned j = 0; j < suspect->names->len; j++) {
            const Atom *name = g_array_index(suspect->names, Lexeme, j).name;
            if (is_test || (is_copy && is_helper_of(name, suspect->head)) ||
                (adds_all && looks_generated(recogniser, name)))
                add_name(result, name, is_test);
        }
    }
}

static void clear_suspect(void *suspect)
{
    g_array_unref(((Suspect *)suspect)->names);
}

Recognition *recognise_generated(const Source *source)
{
    if (!strchr(source->text, '$') ||
        (!strchr(source->text, '&') && !strstr(source->text, GENERATED_MARK)))
        return NULL;
    g_autoptr(Recognition) result = g_new(Recognition, 1);
    *result =
        (Recognition){g_array_new(false, false, sizeof(Suspect)), g_hash_table_new(NULL, NULL)};
    g_array_set_clear_func(result->suspects, clear_suspect);
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
    Recogniser recogniser = {source, .result = result, .clause_counts = counts};
    outline_each_clause(source, strstr(source->text, "library(ampersand)") != NULL, read_clause,
                        &recogniser);
    if (!recogniser.has_comments && !recogniser.withdraws)
        return NULL;

    add_called_names(&recogniser, false);
    if (!recogniser.has_comments &&
        (recogniser.has_helpers || g_hash_table_size(result->names) > 0))
        add_called_names(&recogniser, true);
    for (unsigned i = 0; i < result->suspects->len; i++) {
        Suspect *suspect = &g_array_index(result->suspects, Suspect, i);
        if (suspect->role != CLAUSE_TEST)
            suspect->role = role_of_name(result, suspect->head);
    }
    return g_hash_table_size(result->names) > 0 ? g_steal_pointer(&result) : NULL;
}

void recognition_free(Recognition *recognition)
{
    g_array_unref(recognition->suspects);
    g_hash_table_unref(recognition->names);
    g_free(recognition);
}
