/* A growing array for the inner loops of the parser and the writer, which would spend a quarter of
 * their time in calls to a GArray. Zeroed, it is empty; g_free(stack.items) frees it. */
#pragma once

#include <glib.h>

#define STACK_OF(Type)   \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

#define STACK_PUSH(stack, item)                                                         \
    do {                                                                                \
        if ((stack).count == (stack).capacity) {                                        \
            (stack).capacity = 2 * (stack).capacity + 16;                               \
            (stack).items = g_realloc_n((stack).items, (stack).capacity, sizeof(item)); \
        }                                                                               \
        (stack).items[(stack).count++] = (item);                                        \
    } while (0)
