#include "runtime/scheduler/search/past.h"

#include "runtime/machine/coroutines.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/workers.h"

#include <stdlib.h>

enum {
    FILTER_BITS = 1 << 13,
    PLAIN_CELLS_PER_STEP = 4,
    STEPS_PER_VARIABLE = 8, /* a look-up in a hash table takes as long as so many cells */
};

/* A compound term on the way from the top to the subterm being visited. */
typedef struct Ancestor {
    Cell original;
    Cell *copied_arguments;
    uint32_t arity;
    uint32_t visited;
} Ancestor;

struct Past {
    const Machine *from;
    Machine *to;
    const Cell *first_heap_top;
    size_t moment; /* a position in the trail */
    size_t steps_left;
    bool copies_everything;
    bool foreign_terms_are_ground;

    GHashTable *bound_at;              /* from a variable to its position in the trail, plus 1 */
    uint64_t filter[FILTER_BITS / 64]; /* spares most cells that look-up */
    GHashTable *copies;
    GArray *variables;
    guint settled;     /* how many of those are of earlier moments */
    GPtrArray *places; /* that this moment's copies went to */

    /* A compound is copied only once something below it turns out to need that. */
    Ancestor *path;
    size_t depth;
    size_t capacity;
    size_t copied_depth;
    Cell result;
};

static size_t filter_bit(Cell variable)
{
    return variable / sizeof(Cell) % FILTER_BITS;
}

static void spend(Past *past, size_t steps)
{
    if (!past->copies_everything)
        past->steps_left -= MIN(steps, past->steps_left);
}

static void index_trail(Past *past)
{
    const Trail *trail = &past->from->trail;
    for (size_t i = trail->top; i > past->moment && past->steps_left; i--) {
        const Cell entry = trail->entries[i - 1];
        if (entry & TRAIL_ASSIGNMENT) {
            i--;
            continue;
        }
        past->filter[filter_bit(entry) / 64] |= UINT64_C(1) << filter_bit(entry) % 64;
        g_hash_table_insert(past->bound_at, (void *)entry, GSIZE_TO_POINTER(i));
        spend(past, STEPS_PER_VARIABLE);
    }
}

Past *past_new(const Machine *from, Machine *to, const Choice *first, size_t most_steps)
{
    Past *past = g_new(Past, 1);
    *past = (Past){
        .from = from,
        .to = to,
        .first_heap_top = first->heap_top,
        .moment = first->trail_top,
        .steps_left = most_steps,
        .copies_everything = most_steps == COPY_EVERYTHING,
        .foreign_terms_are_ground = from->task && from->task->taker,
        .bound_at = g_hash_table_new(NULL, NULL),
        .copies = g_hash_table_new(NULL, NULL),
        .variables = g_array_new(false, false, sizeof(CopiedVariable)),
        .places = g_ptr_array_new(),
    };
    index_trail(past);
    return past;
}

void past_free(Past *past)
{
    g_hash_table_unref(past->bound_at);
    g_hash_table_unref(past->copies);
    g_array_unref(past->variables);
    g_ptr_array_unref(past->places);
    g_free(past->path);
    g_free(past);
}

bool past_has_failed(const Past *past)
{
    return past->steps_left == 0;
}

const GArray *past_variables(const Past *past)
{
    return past->variables;
}

/* 0 if it has not been bound since the first moment. */
static size_t when_bound(const Past *past, Cell variable)
{
    if (!(past->filter[filter_bit(variable) / 64] >> filter_bit(variable) % 64 & 1))
        return 0;
    return GPOINTER_TO_SIZE(g_hash_table_lookup(past->bound_at, (void *)variable));
}

/* Dereferences as at the moment. Notes whether it passed a binding made since the first moment. */
static Cell resolve(const Past *past, Cell term, bool *is_recent)
{
    while (is_variable(term)) {
        const size_t position = when_bound(past, term);
        if (position > past->moment || *(const Cell *)term == term)
            break;
        *is_recent |= position > 0;
        term = *(const Cell *)term;
    }
    return term;
}

/* As the argument that is being visited at this depth. */
static void store(Past *past, size_t depth, Cell value)
{
    if (depth == 0)
        past->result = value;
    else if (depth <= past->copied_depth)
        past->path[depth - 1].copied_arguments[past->path[depth - 1].visited - 1] = value;
}

static Cell copy_cells(const Past *past, Cell term, size_t count)
{
    Cell *cells = heap_allocate(past->to, count);
    return tagged(memcpy(cells, pointer_of(term), count * sizeof(Cell)), tag_of(term));
}

static void copy_path(Past *past)
{
    for (; past->copied_depth < past->depth; past->copied_depth++) {
        Ancestor *ancestor = &past->path[past->copied_depth];
        const Cell original = ancestor->original;
        const Cell copy = copy_cells(past, original, is_structure(original) + ancestor->arity);
        ancestor->copied_arguments = arguments_of(copy);
        store(past, past->copied_depth, copy);
        if (past->copies_everything)
            g_hash_table_insert(past->copies, (void *)original, (void *)copy);
    }
}

static Cell copy_variable(Past *past, Cell variable)
{
    Cell copy = (Cell)g_hash_table_lookup(past->copies, (void *)variable);
    if (!copy) {
        copy = make_variable(past->to);
        g_hash_table_insert(past->copies, (void *)variable, (void *)copy);
        g_array_append_vals(past->variables, &(CopiedVariable){variable, copy}, 1);
    }
    const bool must_stay = is_frozen(past->from, (const Cell *)variable);
    spend(past, must_stay ? SIZE_MAX : STEPS_PER_VARIABLE);
    return copy;
}

static bool is_known_to_stay(const Past *past, Cell term)
{
    if (!holds_pointer(term))
        return true;
    const Cell *cells = pointer_of(term);
    return past->foreign_terms_are_ground ? !heap_owns(past->from, cells) : !chunk_of(cells);
}

static void push_ancestor(Past *past, Cell compound)
{
    if (past->depth == past->capacity) {
        past->capacity = MAX(2 * past->capacity, INLINE_CELLS);
        past->path = g_renew(Ancestor, past->path, past->capacity);
    }
    past->path[past->depth++] = (Ancestor){compound, .arity = functor_of(compound)->arity};
}

/* A long list of constants is the commonest large input, so it has a loop of its own. */
static bool is_plain_list(Past *past, Cell list)
{
    size_t length = 0;
    for (; is_list_cell(list) && length < PLAIN_CELLS_PER_STEP * past->steps_left; length++) {
        const Cell *cells = pointer_of(list);
        if (holds_pointer(cells[0]) || when_bound(past, (Cell)&cells[0]) ||
            when_bound(past, (Cell)&cells[1]))
            break;
        list = cells[1];
    }
    spend(past, length / PLAIN_CELLS_PER_STEP);
    return !holds_pointer(list);
}

static bool is_in_tail(const Past *past)
{
    const Ancestor *parent = past->depth ? &past->path[past->depth - 1] : NULL;
    return parent && is_list_cell(parent->original) && parent->visited == 2;
}

/* A compound term or a box. One that is newer than the first moment will be undone. */
static void visit_pointer(Past *past, Cell term)
{
    const bool needs_copy =
        past->copies_everything || !is_older(pointer_of(term), past->first_heap_top);
    if (!needs_copy && is_list_cell(term) && !is_in_tail(past) && is_plain_list(past, term))
        return;
    if (is_compound(term))
        push_ancestor(past, term);
    if (needs_copy)
        copy_path(past);
    if (needs_copy && is_box(term))
        store(past, past->depth, copy_cells(past, term, 1 + box_words(term)));
}

static void visit(Past *past, Cell term)
{
    bool is_recent = false;
    term = resolve(past, term, &is_recent);
    if (is_recent || is_variable(term))
        copy_path(past);
    store(past, past->depth, is_variable(term) ? copy_variable(past, term) : term);
    if (is_variable(term) || is_known_to_stay(past, term))
        return;
    const bool is_remembered = past->copies_everything || past->depth == 0;
    const Cell earlier = is_remembered ? (Cell)g_hash_table_lookup(past->copies, (void *)term) : 0;
    if (earlier)
        store(past, past->depth, earlier);
    else
        visit_pointer(past, term);
}

static Cell copy_term(Past *past, Cell term)
{
    visit(past, term);
    const Cell top = past->depth ? past->path[0].original : NO_CELL;
    while (past->depth && past->steps_left) {
        Ancestor *ancestor = &past->path[past->depth - 1];
        if (ancestor->visited < ancestor->arity)
            visit(past, (Cell)&arguments_of(ancestor->original)[ancestor->visited++]);
        else
            past->depth--;
        past->copied_depth = MIN(past->copied_depth, past->depth);
        spend(past, 1);
    }
    past->depth = past->copied_depth = 0;
    if (top)
        g_hash_table_insert(past->copies, (void *)top, (void *)past->result);
    return past->result;
}

void past_copy(Past *past, Cell term, Cell *place)
{
    *place = copy_term(past, term);
    g_ptr_array_add(past->places, place);
}

static int by_age(const void *left, const void *right)
{
    const Cell *one = (const Cell *)((const CopiedVariable *)left)->original;
    const Cell *other = (const Cell *)((const CopiedVariable *)right)->original;
    return is_older(other, one) - is_older(one, other);
}

/* The copies must have the standard order of their originals, or a generator that sorts variables
 * would give its answers in another order here than in its owner. So each is bound to a new
 * variable, made in that order. Compiled code may count on a slot pointing straight at that. */
void past_settle(Past *past)
{
    const guint count = past->variables->len - past->settled;
    if (count > 1) {
        CopiedVariable *variables = &g_array_index(past->variables, CopiedVariable, past->settled);
        qsort(variables, count, sizeof *variables, by_age);
        for (CopiedVariable *variable = variables; variable < variables + count; variable++) {
            Cell *unordered = (Cell *)variable->copy;
            variable->copy = *unordered = make_variable(past->to);
            g_hash_table_insert(past->copies, (void *)variable->original, (void *)variable->copy);
        }
    }
    for (guint i = 0; i < past->places->len; i++)
        *(Cell *)past->places->pdata[i] = deref(*(Cell *)past->places->pdata[i]);
    g_ptr_array_set_size(past->places, 0);
    past->settled = past->variables->len;
}

void past_advance(Past *past, const Choice *choice)
{
    const Cell *entries = past->from->trail.entries;
    const size_t earlier = past->moment;
    g_autoptr(GArray) bound = g_array_new(false, false, sizeof(CopiedVariable));
    for (size_t i = choice->trail_top; i > earlier; i -= 1 + (entries[i - 1] & TRAIL_ASSIGNMENT)) {
        const Cell entry = entries[i - 1];
        const Cell copy = (Cell)g_hash_table_lookup(past->copies, (void *)entry);
        if (is_variable(entry) && copy)
            g_array_append_vals(bound, &(CopiedVariable){entry, copy}, 1);
    }
    past->moment = choice->trail_top;
    for (guint i = 0; i < bound->len; i++) {
        const CopiedVariable *variable = &g_array_index(bound, CopiedVariable, i);
        bind_variable(past->to, variable->copy, copy_term(past, variable->original));
    }
}
