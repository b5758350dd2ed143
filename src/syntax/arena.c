#include "syntax/arena.h"

#include <string.h>

enum {
    FIRST_BLOCK_SIZE = 1024,
    LARGEST_BLOCK_SIZE = 1 << 20,
    ALIGNMENT = 8,
};

typedef struct Adopted {
    void *object;
    GDestroyNotify release;
    const struct Adopted *older;
} Adopted;

struct Arena {
    const Adopted *adopted;
    GSList *blocks;
    char *next;
    size_t room;
    size_t block_size; /* doubles, so that a small arena stays cheap */
};

Arena *arena_new(void)
{
    Arena *arena = g_new0(Arena, 1);
    arena->block_size = FIRST_BLOCK_SIZE;
    return arena;
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    for (const Adopted *adopted = arena->adopted; adopted; adopted = adopted->older)
        adopted->release(adopted->object);
    g_slist_free_full(arena->blocks, g_free);
    g_free(arena);
}

static void add_block(Arena *arena, size_t least_size)
{
    arena->room = MAX(least_size, arena->block_size);
    arena->next = g_malloc0(arena->room);
    arena->blocks = g_slist_prepend(arena->blocks, arena->next);
    arena->block_size = MIN(2 * arena->block_size, LARGEST_BLOCK_SIZE);
}

void *arena_alloc(Arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->room || !arena->next)
        add_block(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    return memcpy(arena_alloc(arena, length + 1), text, length);
}

void *arena_adopt(Arena *arena, void *object, GDestroyNotify release)
{
    Adopted *adopted = ARENA_NEW(arena, Adopted);
    *adopted = (Adopted){object, release, arena->adopted};
    arena->adopted = adopted;
    return object;
}

ArenaMark arena_mark(const Arena *arena)
{
    return (ArenaMark){arena->blocks, arena->next};
}

void arena_give_back(Arena *arena, ArenaMark from, ArenaMark to)
{
    if (from.block != arena->blocks || to.next != arena->next || from.next == to.next)
        return;
    size_t size = to.next - from.next;
    arena->next = memset(from.next, 0, size);
    arena->room += size;
}
