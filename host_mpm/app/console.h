/* Printing, which the root alone does. Each call ends its line. */
#ifndef GS_MPM_CONSOLE_H
#define GS_MPM_CONSOLE_H

#include "solver/parallel/ranks.h"
#include "toolkit/base/buffer.h"

static inline bool gs_is_root(void)
{
    return gs_rank() == 0;
}

void gs_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Each line of `lines`, after a prefix. Warnings go to standard error. */
void gs_say_notes(const gs_buffer *lines);
void gs_say_warnings(const gs_buffer *lines);

#endif
