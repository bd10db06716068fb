/* Text a line at a time: for (gs_line line = {.rest = text}; gs_next_line(&line);) */
#ifndef GS_MPM_LINES_H
#define GS_MPM_LINES_H

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *rest;
    const char *text; /* not terminated */
    int length;
} gs_line;

static inline bool gs_next_line(gs_line *line)
{
    if (*line->rest == '\0') {
        return false;
    }
    line->text = line->rest;
    line->length = (int)strcspn(line->text, "\n");
    line->rest += line->length + (line->text[line->length] == '\n');
    return true;
}

/* The position of a line among `lines`, or -1. */
static inline int gs_find_line(const char *lines, const char *text, size_t length)
{
    int index = 0;
    for (gs_line line = {.rest = lines}; gs_next_line(&line); index++) {
        if ((size_t)line.length == length && memcmp(line.text, text, length) == 0) {
            return index;
        }
    }
    return -1;
}

#endif
