/* Memory that is freed all at once. Internal to the toolkit. */
#ifndef GS_SUPPORT_ARENA_H
#define GS_SUPPORT_ARENA_H

#include <stddef.h>

/* An empty arena is a NULL pointer. */
typedef struct gs_arena gs_arena;

/* Zeroed room for `count` things; NULL when memory runs out. */
void *gs_arena_take(gs_arena **arena, size_t count, size_t size);
/* A terminated copy of `length` bytes. */
char *gs_arena_copy(gs_arena **arena, const char *text, size_t length);
void gs_arena_free(gs_arena *arena);

#endif
