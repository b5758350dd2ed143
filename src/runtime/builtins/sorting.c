/* Sorting by the standard order: one stable merge sort, with the comparison of small integers in
 * line, serves every builtin. */
#include "runtime/builtins/arguments.h"
#include "runtime/builtins/builtins.h"

typedef struct Ordering {
    int64_t key; /* which argument to compare, from 1; 0 for the whole element */
    bool pairs;  /* the elements must be Key-Value */
    bool descending;
    bool unique; /* keep only the first of equal elements */
} Ordering;

typedef struct KeyedElement {
    Cell key;
    Cell element;
} KeyedElement;

static inline bool precedes(Cell left, Cell right)
{
    return is_small(left & right) ? (int64_t)left < (int64_t)right : compare_terms(left, right) < 0;
}

/* `scratch` has room for half of the entries. */
static void merge_sort(KeyedElement *entries, size_t count, KeyedElement *scratch, bool descending)
{
    if (count < 2)
        return;
    const size_t half = count / 2;
    merge_sort(entries, half, scratch, descending);
    merge_sort(entries + half, count - half, scratch, descending);

    memcpy(scratch, entries, half * sizeof *entries);
    const KeyedElement *left = scratch;
    const KeyedElement *right = entries + half;
    KeyedElement *out = entries;
    while (left < scratch + half && right < entries + count) {
        const bool right_first =
            descending ? precedes(left->key, right->key) : precedes(right->key, left->key);
        *out++ = right_first ? *right++ : *left++;
    }
    while (left < scratch + half)
        *out++ = *left++;
}

static bool check_pair(Machine *machine, Cell element)
{
    return has_functor(element, FUNCTOR("-", 2)) || raise_expected(machine, "pair", element);
}

static bool make_entry(Machine *machine, Cell element, Ordering ordering, KeyedElement *entry)
{
    *entry = (KeyedElement){.key = element, .element = element};
    if (ordering.key == 0)
        return true;
    if (ordering.pairs && !check_pair(machine, element))
        return false;
    if (!is_compound(element))
        return raise_expected(machine, "compound", element);
    if (ordering.key > functor_of(element)->arity)
        return raise_existence_error(machine, "argument", element);
    entry->key = argument(element, ordering.key - 1);
    return true;
}

static bool check_result(Machine *machine, Cell sorted, Ordering ordering)
{
    if (!check_partial_list(machine, sorted))
        return false;
    FOR_EACH_CELL (rest, ordering.pairs ? sorted : NIL)
        if (!is_variable(argument(rest, 0)) && !check_pair(machine, argument(rest, 0)))
            return false;
    return true;
}

static bool sort(Machine *machine, Cell list, Cell sorted, Ordering ordering)
{
    size_t length;
    if (!check_list(machine, list, &length) || !check_result(machine, sorted, ordering) ||
        !ensure_room(machine, 2 * length))
        return false;
    g_autofree KeyedElement *entries = g_try_new(KeyedElement, length + length / 2 + 1);
    g_autofree Cell *elements = g_try_new(Cell, length + 1);
    if (!entries || !elements)
        return raise_resource_error(machine, "memory");

    KeyedElement *next = entries;
    FOR_EACH_CELL (rest, list)
        if (!make_entry(machine, argument(rest, 0), ordering, next++))
            return false;
    merge_sort(entries, length, entries + length, ordering.descending);

    size_t kept = 0;
    for (size_t i = 0; i < length; i++)
        if (!ordering.unique || i == 0 || compare_terms(entries[i - 1].key, entries[i].key) != 0)
            elements[kept++] = entries[i].element;
    return unify(machine, sorted, make_list(machine, elements, kept, NIL));
}

static bool sort_2(Machine *machine, const Cell *args)
{
    return sort(machine, args[0], args[1], (Ordering){.unique = true});
}

static bool msort_2(Machine *machine, const Cell *args)
{
    return sort(machine, args[0], args[1], (Ordering){.unique = false});
}

static bool keysort_2(Machine *machine, const Cell *args)
{
    return sort(machine, args[0], args[1], (Ordering){.key = 1, .pairs = true});
}

static bool sort_4(Machine *machine, const Cell *args)
{
    Ordering ordering = {
        .descending = args[1] == SYMBOL("@>") || args[1] == SYMBOL("@>="),
        .unique = args[1] == SYMBOL("@<") || args[1] == SYMBOL("@>"),
    };
    if (!get_count(machine, args[0], &ordering.key) || !check_bound(machine, args[1]))
        return false;
    if (!ordering.descending && !ordering.unique && args[1] != SYMBOL("@=<"))
        return raise_domain_error(machine, "order", args[1]);
    return sort(machine, args[2], args[3], ordering);
}

const RuntimeBuiltin sorting_builtins[] = {
    {"sort", 2, sort_2, BUILTIN_PURE},
    {"msort", 2, msort_2, BUILTIN_PURE},
    {"keysort", 2, keysort_2, BUILTIN_PURE},
    {"sort", 4, sort_4, BUILTIN_PURE},
    {0},
};
