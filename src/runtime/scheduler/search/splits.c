/* Finding a search to share, and the return at which to split it.
 *
 * A choice point belongs to a search if one of its frames returns to the Site after that search's
 * generator. Any return on the way there could mark the start of an item, unless the code between
 * it and the search depends on older choice points: it cuts, or is inside findall/3 or catch/3, or
 * has a goal to join. Such a return is *sealed*. */
#include "runtime/machine/stack.h"
#include "runtime/scheduler/backoff.h"
#include "runtime/scheduler/search/taker.h"

enum {
    MOST_RETURNS = 64,
    NONE = -1,
    /* Choice points that are this far below the newest are likely to be there at the next look. */
    SETTLED_DEPTH = 256,
};

typedef struct Return {
    Cell *frame;
    const Code *code;
} Return;

/* The returns from one choice point, and the indexes of some of them. */
typedef struct Ancestry {
    Return returns[MOST_RETURNS];
    int lowest;       /* that may start an item */
    int inner_search; /* the first that ends a generator */
    int outer_search; /* the last: to share that one shares the most work */
    bool has_search;  /* counting paused ones too */
} Ancestry;

static bool is_sealed(const Site *site)
{
    return site->fate != FATE_KEPT || site->fork_count > 0 || site->role == SITE_GATE;
}

static void trace_ancestry(Ancestry *ancestry, Cell *frame, int64_t now)
{
    ancestry->lowest = 0;
    ancestry->inner_search = ancestry->outer_search = NONE;
    ancestry->has_search = false;
    for (int i = 0; i < MOST_RETURNS && header_of(frame)->parent; i++) {
        ancestry->returns[i] = (Return){parent_frame(frame), header_of(frame)->continuation};
        const Site *site = site_of(ancestry->returns[i].code);
        ancestry->has_search |= site->search || site->role == SITE_GATE;
        if (site->search && !fork_is_paused(site->search->search->work, now)) {
            ancestry->inner_search = ancestry->outer_search == NONE ? i : ancestry->inner_search;
            ancestry->outer_search = i;
        }
        if (is_sealed(site) && ancestry->outer_search != NONE)
            return;
        if (is_sealed(site))
            ancestry->lowest = i + 1;
        frame = parent_frame(frame);
    }
}

static int preferred_return(const Machine *machine, const Ancestry *ancestry,
                            const SearchFork *search)
{
    const unsigned depth = team.options.stress
                               ? (unsigned)g_rand_int_range(machine->worker->random, 0, 3)
                               : atomic_load_explicit(&search->depth, memory_order_relaxed);
    return MAX(ancestry->inner_search - (int)depth, ancestry->lowest);
}

static bool may_be_cut(const Machine *machine, Return place)
{
    for (int i = 0; i < MOST_RETURNS; i++) {
        if (site_of(place.code)->fate != FATE_KEPT)
            return site_of(place.code)->fate == FATE_CUT;
        if (!header_of(place.frame)->parent)
            return !machine->task || !machine->task->taker || taker_may_be_cut(machine->task);
        place = (Return){parent_frame(place.frame), header_of(place.frame)->continuation};
    }
    return true;
}

/* NULL if the generator would hold that of the search which this machine is a taker of. */
static Choice *find_floor(Choice *choice, Return item)
{
    for (; returns_to(choice_frame(choice), item.frame, item.code);
         choice = previous_choice(choice)) {
        if (site_of(choice->alternative)->role == SITE_ITEM)
            return NULL;
    }
    return choice;
}

/* Whether a choice point belongs to the same generator as the one before it. */
static bool continues_generator(Choice *choice, Return item)
{
    Cell *frame = choice_frame(choice);
    while ((Choice *)frame > previous_choice(choice) && parent_frame(frame) > item.frame)
        frame = parent_frame(frame);
    if ((Choice *)frame < previous_choice(choice))
        return frame > item.frame;
    return returns_to(frame, item.frame, item.code);
}

/* `choices` are newest first, and the one at `index` is the generator's. */
static Choice *find_top(const GPtrArray *choices, guint index, Return item)
{
    while (index > 0 && continues_generator(choices->pdata[index - 1], item))
        index--;
    return choices->pdata[index];
}

/* The call must have returned, so that the machine is inside an item. */
static bool delimit_generator(const Machine *machine, const GPtrArray *choices, guint index,
                              Return item, Split *split)
{
    if (returns_to(machine->frame, item.frame, item.code))
        return false;
    const Choice *floor = find_floor(choices->pdata[index], item);
    if (!floor)
        return false;
    split->item_frame = stack_offset(machine, item.frame);
    split->item_code = item.code;
    split->floor = stack_offset(machine, floor);
    split->top = stack_offset(machine, find_top(choices, index, item));
    return !shares_overlap(machine, split->floor, split->top, NULL);
}

static bool split_at(const Machine *machine, const Ancestry *ancestry, const GPtrArray *choices,
                     guint index, Split *split)
{
    const Return search = ancestry->returns[ancestry->outer_search];
    split->exit = site_of(search.code)->search;
    split->search_frame = stack_offset(machine, search.frame);
    for (int i = preferred_return(machine, ancestry, split->exit->search); i >= ancestry->lowest;
         i--) {
        if (delimit_generator(machine, choices, index, ancestry->returns[i], split)) {
            split->may_be_cut = may_be_cut(machine, search);
            split->can_go_deeper = i > ancestry->lowest;
            return true;
        }
    }
    return false;
}

static bool is_barren_mark(const Machine *machine, const Choice *choice)
{
    const Offering *offering = &machine->offering;
    return stack_offset(machine, choice) == offering->barren_at &&
           memcmp(choice, &offering->barren_copy, sizeof *choice) == 0;
}

/* Newest first. Those of a taker's own generator are not its to share. */
static GPtrArray *list_choices(const Machine *machine)
{
    GPtrArray *choices = g_ptr_array_new();
    for (Choice *choice = machine->choice; choice->previous; choice = previous_choice(choice)) {
        if (site_of(choice->alternative)->role == SITE_ITEM || is_barren_mark(machine, choice))
            break;
        g_ptr_array_add(choices, choice);
    }
    return choices;
}

static bool is_taken(const Machine *machine, const Choice *choice)
{
    const size_t offset = stack_offset(machine, choice);
    return site_of(choice->alternative)->role == SITE_GATE ||
           shares_overlap(machine, offset - 1, offset, NULL);
}

/* Many programs leave choice points that they never use. Those are looked at once. */
static void mark_barren(Machine *machine, const GPtrArray *choices, guint index)
{
    if (index >= SETTLED_DEPTH) {
        machine->offering.barren_at = stack_offset(machine, choices->pdata[index]);
        machine->offering.barren_copy = *(const Choice *)choices->pdata[index];
    }
}

bool find_split(Machine *machine, size_t limit, int64_t now, Split *split)
{
    g_autoptr(GPtrArray) choices = list_choices(machine);
    bool is_barren = true;
    for (guint i = choices->len; i-- > 0;) {
        Ancestry ancestry;
        trace_ancestry(&ancestry, choice_frame(choices->pdata[i]), now);
        is_barren &= !ancestry.has_search;
        if (is_barren)
            mark_barren(machine, choices, i);
        if (ancestry.outer_search != NONE && !is_taken(machine, choices->pdata[i]) &&
            split_at(machine, &ancestry, choices, i, split))
            return split->search_frame < limit;
    }
    return false;
}
