#include "program/large_tables.h"

#include "syntax/annotations.h"

enum {
    SMALL_FILE = 20000,  /* sentences, which are all kept */
    LEAST_SAMPLE = 256,  /* more than the clauses that any analysis compares in pairs, or unfolds */
    KEPT_OF_A_SHAPE = 2, /* so that a call which only they match is seen to have a choice */
};

typedef struct LargeTable {
    Predicate *predicate;
    GHashTable *shapes;   /* from a shape to how many facts of it were kept */
    GPtrArray *keys;      /* by argument, the set of its keys; NULL if it is no key */
    unsigned clauses_met; /* how many of the predicate's clauses have their keys in those sets */
    bool abridged;
    bool lost_key;
} LargeTable;

struct LargeTables {
    GHashTable *by_predicate;
    GString *shape; /* of the fact at hand */
    unsigned sentences;
};

/* Keys */

/* Equal terms have equal keys. Others seldom do, and that errs on the safe side. */
static void *key_of(const Term *term)
{
    if (term->kind == TERM_INTEGER)
        return GSIZE_TO_POINTER(term->integer);
    return term->kind == TERM_ATOM ? (void *)term->atom : (void *)term_functor(term);
}

static void keys_free(void *keys)
{
    if (keys)
        g_hash_table_unref(keys);
}

static void note_keys(LargeTable *table, const Term *head)
{
    for (unsigned i = 0; i < table->keys->len; i++) {
        const Term *argument = head->args[i];
        bool has_key = argument->kind == TERM_INTEGER || term_is_callable(argument);
        GHashTable *keys = table->keys->pdata[i];
        if (keys && !(has_key && g_hash_table_add(keys, key_of(argument)))) {
            g_clear_pointer(&table->keys->pdata[i], keys_free);
            table->lost_key = true;
        }
    }
}

static void note_keys_of_kept(LargeTable *table)
{
    while (table->clauses_met < table->predicate->clauses->len)
        note_keys(table, predicate_clause(table->predicate, table->clauses_met++)->head);
}

/* The copy is not among the program's clauses, which are those of the text. */
static void list_last_clause_twice(Loader *loader, Predicate *predicate)
{
    const Clause *last = predicate_clause(predicate, predicate->clauses->len - 1);
    Clause *copy = arena_copy(loader->program->arena, last, sizeof(Clause));
    copy->number++;
    g_ptr_array_add(predicate->clauses, copy);
}

/* Shapes */

typedef enum ShapeKind {
    SHAPE_NIL = TERM_COMPOUND + 1,
    SHAPE_LIST,
    SHAPE_IMPROPER_LIST,
    SHAPE_QUOTED, /* is added to another */
} ShapeKind;

static const Term *end_of_list(const Term *term)
{
    while (term_is(term, functor_list))
        term = term->args[1];
    return term;
}

/* A TermKind or a ShapeKind. */
static unsigned kind_of(const Term *term)
{
    unsigned kind = term_is_atom(term, &atom_nil) ? SHAPE_NIL : term->kind;
    if (term_is(term, functor_list))
        kind = term_is_atom(end_of_list(term), &atom_nil) ? SHAPE_LIST : SHAPE_IMPROPER_LIST;
    return term->quoted ? kind + SHAPE_QUOTED : kind;
}

static void add_number(GString *shape, unsigned number)
{
    g_string_append_len(shape, (const char *)&number, sizeof number);
}

/* As deep as the type domain looks: the argument, and a list's elements and tail. */
static void add_type(GString *shape, const Term *argument)
{
    unsigned elements = 0, tails = 0;
    for (const Term *rest = argument; term_is(rest, functor_list); rest = rest->args[1]) {
        elements |= 1U << kind_of(rest->args[0]);
        if (rest->args[1]->quoted || !term_is(rest->args[1], functor_list))
            tails |= 1U << kind_of(rest->args[1]);
    }
    add_number(shape, kind_of(argument));
    add_number(shape, elements);
    add_number(shape, tails);
}

/* A bit for each name that annotated source uses; 0 for any other. */
static unsigned bit_of_name(const Atom *name)
{
    for (unsigned role = 0; role < ROLE_NONE; role++) {
        if (name == annotation_functor(role, false)->name)
            return 1U << role;
        if (role != ROLE_SEARCH && name == annotation_functor(role, true)->name)
            return 1U << (ROLE_NONE + role);
    }
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        if (strcmp(name->text, parallel_forms[i].parallel) == 0)
            return 1U << (2 * ROLE_NONE + i);
    return 0;
}

static unsigned annotation_names_in(const Term *term)
{
    unsigned names = 0;
    for (; term->kind == TERM_COMPOUND; term = term->args[term_arity(term) - 1]) {
        names |= term_is(term, functor_list) ? 0 : bit_of_name(term->functor->name);
        for (unsigned i = 0; i + 1 < term_arity(term); i++)
            names |= annotation_names_in(term->args[i]);
    }
    return term->kind == TERM_ATOM ? names | bit_of_name(term->atom) : names;
}

/* The stage counts, as the last clause tells whether a directive runs before all are loaded. */
static void describe(GString *shape, const Term *fact, unsigned stage)
{
    g_string_truncate(shape, 0);
    add_number(shape, stage);
    add_number(shape, annotation_names_in(fact));
    for (unsigned i = 0; i < term_arity(fact); i++)
        add_type(shape, fact->args[i]);
}

static void shape_free(void *shape)
{
    g_string_free(shape, true);
}

/* Whether the sample needs one more fact of this shape. If so, it is counted. */
static bool claim_shape(LargeTable *table, const GString *shape)
{
    unsigned kept = GPOINTER_TO_UINT(g_hash_table_lookup(table->shapes, shape));
    if (kept < KEPT_OF_A_SHAPE)
        g_hash_table_insert(table->shapes, g_string_new_len(shape->str, (gssize)shape->len),
                            GUINT_TO_POINTER(kept + 1));
    return kept < KEPT_OF_A_SHAPE;
}

/* Tables */

static LargeTable *table_of(LargeTables *tables, Predicate *predicate)
{
    LargeTable *table = g_hash_table_lookup(tables->by_predicate, predicate);
    if (table)
        return table;
    table = g_new0(LargeTable, 1);
    table->predicate = predicate;
    table->shapes = g_hash_table_new_full((GHashFunc)g_string_hash, (GEqualFunc)g_string_equal,
                                          shape_free, NULL);
    table->keys = g_ptr_array_new_with_free_func(keys_free);
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        g_ptr_array_add(table->keys, g_hash_table_new(NULL, NULL));
    note_keys_of_kept(table);
    table->lost_key = false; /* the sample shows those that are lost so far */
    g_hash_table_insert(tables->by_predicate, predicate, table);
    return table;
}

static void table_close(G_GNUC_UNUSED void *predicate, void *pointer, void *loader)
{
    LargeTable *table = pointer;
    note_keys_of_kept(table);
    if (table->abridged && table->lost_key)
        list_last_clause_twice(loader, table->predicate);
    g_hash_table_unref(table->shapes);
    g_ptr_array_unref(table->keys);
    g_free(table);
}

LargeTables *large_tables_new(void)
{
    LargeTables *tables = g_new(LargeTables, 1);
    *tables = (LargeTables){g_hash_table_new(NULL, NULL), g_string_new(NULL), 0};
    return tables;
}

void large_tables_close(LargeTables *tables, Loader *loader)
{
    g_hash_table_foreach(tables->by_predicate, table_close, loader);
    g_hash_table_unref(tables->by_predicate);
    g_string_free(tables->shape, true);
    g_free(tables);
}

/* The predicate, if it is a long one and the sentence is a ground fact that loads as written. */
static Predicate *long_predicate_of(const Loader *loader, const Sentence *sentence)
{
    const Term *term = sentence->term;
    if (sentence->variable_count > 0 || sentence->opaque || loader_in_conditional(loader))
        return NULL;
    Predicate *predicate = g_hash_table_lookup(loader->module->predicates, term_functor(term));
    Clause clause = {.sentence = *sentence,
                     .written = term,
                     .source = loader->file->source,
                     .module = loader->module};
    bool is_long = predicate && predicate->clauses->len >= LEAST_SAMPLE;
    return is_long && !expansions_may_change(loader, &clause) ? predicate : NULL;
}

bool large_tables_pass_over(LargeTables *tables, Loader *loader, const Sentence *sentence)
{
    const Term *fact = sentence->term;
    Predicate *predicate =
        ++tables->sentences > SMALL_FILE ? long_predicate_of(loader, sentence) : NULL;
    if (!predicate)
        return false;
    LargeTable *table = table_of(tables, predicate);
    describe(tables->shape, fact, loader->stage);
    if (claim_shape(table, tables->shape))
        return false;
    note_keys(table, fact);
    table->abridged = true;
    if (!predicate->frozen)
        predicate->frozen = "it is a large table of facts";
    loader->needs_swi |= sentence->swi_only;
    conditionals_note_clause(loader, predicate);
    mentions_note_text(loader, fact);
    for (unsigned i = 0; i < term_arity(fact); i++)
        mentions_note_data(loader, fact->args[i]);
    return true;
}

void large_tables_note_clause(Loader *loader, Predicate *predicate)
{
    unsigned count = predicate->clauses->len;
    if (predicate->frozen && count > LEAST_SAMPLE &&
        predicate_clause(predicate, count - 1)->source != loader->file->source)
        list_last_clause_twice(loader, predicate);
}
