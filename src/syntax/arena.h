/* Memory that is freed all at once. An arena belongs to one thread at a time. */
#pragma once

#include <glib.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Arena, arena_free)

/* Zeroed, and aligned for pointers and doubles. */
void *arena_alloc(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_strndup(Arena *arena, const char *text, size_t length);
/* Has the arena release the object when it is freed, the newest first. Returns the object. */
void *arena_adopt(Arena *arena, void *object, GDestroyNotify release);

/* A point in the arena's life. */
typedef struct ArenaMark {
    const void *block;
    char *next;
} ArenaMark;

ArenaMark arena_mark(const Arena *arena);
/* Says that what was allocated between the marks is dead. Its memory is used again, if it is the
 * newest and lies in one block. */
void arena_give_back(Arena *arena, ArenaMark from, ArenaMark to);

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc((arena), sizeof(Type) * (count)))
