#include "runtime/database/dynamic_table.h"

#include "runtime/machine/code.h"

enum {
    LEAST_PURGE = 8
};

#define ALIVE UINT64_MAX

struct DynamicClause {
    GList in_table; /* the data of both links is the clause */
    GList in_bucket;
    Record *record;
    Cell key;
    int64_t rank; /* its order in the table */
    uint64_t born;
    uint64_t died;
};

struct DynamicTable {
    GQueue all;
    GQueue unkeyed;
    GHashTable *buckets; /* from a key to a GQueue */
    GPtrArray *dead;     /* removed, and still linked */
    size_t purge_at;
    uint64_t generation;
    size_t number;
};

DynamicTable *dynamic_table_new(void)
{
    static size_t made;
    DynamicTable *table = g_new0(DynamicTable, 1);
    table->number = made++;
    table->buckets = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    table->dead = g_ptr_array_new();
    table->purge_at = LEAST_PURGE;
    return table;
}

size_t dynamic_table_count(const DynamicTable *table)
{
    return table->all.length - table->dead->len;
}

size_t dynamic_table_number(const DynamicTable *table)
{
    return table->number;
}

Cell dynamic_key(Cell first_argument)
{
    return index_key(deref(first_argument));
}

static GQueue *bucket_for(DynamicTable *table, Cell key)
{
    if (key == NO_CELL)
        return &table->unkeyed;
    GQueue *bucket = g_hash_table_lookup(table->buckets, (gpointer)key);
    if (!bucket) {
        bucket = g_new0(GQueue, 1);
        g_hash_table_insert(table->buckets, (gpointer)key, bucket);
    }
    return bucket;
}

void dynamic_table_add(DynamicTable *table, Record *record, Cell key, bool at_end)
{
    DynamicClause *clause = g_new(DynamicClause, 1);
    const uint64_t now = ++table->generation;
    *clause = (DynamicClause){
        .in_table.data = clause,
        .in_bucket.data = clause,
        .record = record,
        .key = key,
        .rank = at_end ? (int64_t)now : -(int64_t)now,
        .born = now,
        .died = ALIVE,
    };
    void (*link)(GQueue *, GList *) = at_end ? g_queue_push_tail_link : g_queue_push_head_link;
    link(&table->all, &clause->in_table);
    link(bucket_for(table, key), &clause->in_bucket);
}

void dynamic_table_remove(DynamicTable *table, DynamicClause *clause)
{
    if (clause->died != ALIVE)
        return;
    clause->died = ++table->generation;
    g_ptr_array_add(table->dead, clause);
}

void dynamic_table_remove_all(DynamicTable *table)
{
    for (const GList *link = table->all.head; link; link = link->next)
        dynamic_table_remove(table, link->data);
}

bool dynamic_table_wants_purge(const DynamicTable *table)
{
    return table->dead->len >= table->purge_at;
}

static void free_clause(DynamicTable *table, DynamicClause *clause)
{
    GQueue *bucket = bucket_for(table, clause->key);
    g_queue_unlink(&table->all, &clause->in_table);
    g_queue_unlink(bucket, &clause->in_bucket);
    if (bucket->length == 0)
        g_hash_table_remove(table->buckets, (gpointer)clause->key);
    g_free(clause->record);
    g_free(clause);
}

/* What a cursor cannot see: a clause that died before the oldest was opened, or that was born after
 * the newest was. */
void dynamic_table_purge(DynamicTable *table, OpenCursors open)
{
    guint kept = 0;
    for (guint i = 0; i < table->dead->len; i++) {
        DynamicClause *clause = g_ptr_array_index(table->dead, i);
        if (clause->died <= open.oldest || clause->born > open.newest)
            free_clause(table, clause);
        else
            table->dead->pdata[kept++] = clause;
    }
    g_ptr_array_set_size(table->dead, (int)kept);
    table->purge_at = LEAST_PURGE + kept + kept / 4 + open.search_cost / 16;
}

static DynamicClause *first_visible(const GList *link, uint64_t generation)
{
    for (; link; link = link->next) {
        DynamicClause *clause = link->data;
        if (clause->born <= generation && generation < clause->died)
            return clause;
    }
    return NULL;
}

Cursor cursor_open(DynamicTable *table, Cell key)
{
    Cursor cursor = {table, table->generation, key, {NULL, NULL}};
    if (key == NO_CELL) {
        cursor.next[0] = first_visible(table->all.head, cursor.generation);
        return cursor;
    }
    const GQueue *bucket = g_hash_table_lookup(table->buckets, (gpointer)key);
    cursor.next[0] = first_visible(bucket ? bucket->head : NULL, cursor.generation);
    cursor.next[1] = first_visible(table->unkeyed.head, cursor.generation);
    return cursor;
}

DynamicClause *cursor_take(Cursor *cursor)
{
    DynamicClause **next = cursor->next;
    const int earlier = !next[0] || (next[1] && next[1]->rank < next[0]->rank);
    DynamicClause *clause = next[earlier];
    if (clause) {
        const GList *link = cursor->key == NO_CELL ? &clause->in_table : &clause->in_bucket;
        next[earlier] = first_visible(link->next, cursor->generation);
    }
    return clause;
}

const Record *dynamic_clause_record(const DynamicClause *clause)
{
    return clause->record;
}
