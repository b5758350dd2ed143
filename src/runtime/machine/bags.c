#include "runtime/machine/bags.h"

#include "runtime/machine/record.h"
#include "runtime/machine/stack.h"

/* The image is already the list of answers, so closing a bag is one copy. */
typedef struct Bag {
    struct Bag *outer;
    size_t choice_offset;
    size_t tail; /* the index of the cell that ends the list */
    Cells image;
} Bag;

struct Bags {
    Bag *top;
    size_t cells;
};

Bags *bags_new(void)
{
    return g_new0(Bags, 1);
}

size_t bags_bytes(const Bags *bags)
{
    return bags->cells * sizeof(Cell);
}

static void drop_bag(Bags *bags)
{
    Bag *bag = bags->top;
    bags->top = bag->outer;
    bags->cells -= bag->image.count;
    cells_clear(&bag->image);
    g_free(bag);
}

void bags_drop_above(Machine *machine, size_t choice_offset)
{
    while (machine->bags->top && machine->bags->top->choice_offset >= choice_offset)
        drop_bag(machine->bags);
}

/* '$open_bag'(?Answers) */
static bool open_bag(Machine *machine, const Cell *args)
{
    const Cell end = skip_list(args[0], NULL);
    if (end != NIL && !is_variable(end))
        return raise_type_error(machine, "list", args[0]);
    Bag *bag = g_new(Bag, 1);
    bag->outer = machine->bags->top;
    bag->choice_offset = stack_offset(machine, machine->choice);
    cells_init(&bag->image);
    bag->tail = cells_extend(&bag->image, 1);
    machine->bags->top = bag;
    machine->bags->cells++;
    return true;
}

/* '$add_to_bag'(+Answer) */
static bool add_to_bag(Machine *machine, const Cell *args)
{
    Bag *bag = machine->bags->top;
    if (!bag)
        return false;
    const size_t head = cells_extend(&bag->image, 2);
    bag->image.items[bag->tail] = image_pointer(head, TAG_LIST);
    bag->tail = head + 1;
    const bool added = image_add(machine, &bag->image, head, args[0]);
    machine->bags->cells += bag->image.count - head;
    if (added && bags_bytes(machine->bags) > machine_memory_limit / 2)
        return raise_resource_error(machine, "memory");
    return added;
}

/* '$close_bag'(?Answers, ?Tail) */
static bool close_bag(Machine *machine, const Cell *args)
{
    Bag *bag = machine->bags->top;
    if (!bag)
        return false;
    bag->image.items[bag->tail] = NIL;
    Cell *list = image_instantiate(machine, bag->image.items, bag->image.count);
    list[bag->tail] = args[1];
    drop_bag(machine->bags);
    return unify(machine, args[0], *list);
}

const RuntimeBuiltin bag_builtins[] = {
    {"$open_bag", 1, open_bag, BUILTIN_PURE},
    {"$add_to_bag", 1, add_to_bag, BUILTIN_PURE},
    {"$close_bag", 2, close_bag, BUILTIN_PURE},
    {0},
};
