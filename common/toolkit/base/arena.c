#include "arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SLOTS = 1024 };

struct gs_arena {
    gs_arena *previous;
    size_t used, capacity; /* in slots */
    max_align_t slots[];
};

void *gs_arena_take(gs_arena **arena, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        return NULL;
    }
    const size_t slots = count * size / sizeof(max_align_t) + 1;
    gs_arena *block = *arena;
    if (block == NULL || block->capacity - block->used < slots) {
        const size_t capacity = slots > BLOCK_SLOTS ? slots : BLOCK_SLOTS;
        block = calloc(1, sizeof *block + capacity * sizeof(max_align_t));
        if (block == NULL) {
            return NULL;
        }
        block->previous = *arena;
        block->capacity = capacity;
        *arena = block;
    }
    void *room = &block->slots[block->used];
    block->used += slots;
    return room;
}

char *gs_arena_copy(gs_arena **arena, const char *text, size_t length)
{
    char *copy = gs_arena_take(arena, length + 1, 1);
    if (copy != NULL) {
        memcpy(copy, text, length);
    }
    return copy;
}

void gs_arena_free(gs_arena *arena)
{
    while (arena != NULL) {
        gs_arena *previous = arena->previous;
        free(arena);
        arena = previous;
    }
}
