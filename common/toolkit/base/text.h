/* Users' text files, decoded once into UTF-8, and the comparison of names. */
#ifndef GS_SUPPORT_TEXT_H
#define GS_SUPPORT_TEXT_H

#include "material/error.h"

#define GS_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Read a file of at most `limit` bytes and decode it as below. The caller frees *text. */
gs_status gs_text_load(const char *path, size_t limit, char **text, gs_error *error);

/* UTF-8 or UTF-16, with or without a mark, or Windows-1252, with any line ends, becomes UTF-8 with
 * LF. Binary data is refused. `name` is for messages. The caller frees *text. */
gs_status gs_text_decode(const void *bytes, size_t size, const char *name, char **text,
                         gs_error *error);

/* Equal but for the case of ASCII letters. */
bool gs_same_name(const char *a, const char *b);

/* The word that `wrong` is most likely a slip for, or NULL if none is near. */
const char *gs_nearest_word(const char *wrong, const char *const *words, size_t count);

/* Cut spaces, no-break ones included, from both ends, in place. */
char *gs_trim(char *text);

/* Whether a file's bytes start with this mark, which may hold zeros. */
bool gs_has_mark(const void *bytes, size_t size, const char *mark, size_t mark_size);
/* If *text starts with `prefix`, step over it. */
bool gs_skip_prefix(const char **text, const char *prefix);
/* Bytes in the space, tab or no-break space that `text` starts with; else 0. */
size_t gs_space_length(const char *text);
/* Bytes in the well-formed UTF-8 character that `text` starts with; else 0. */
size_t gs_character_length(const char *text);

/* Short text held by value, so that it can be made inside a call of printf: gs_exact(x).text. */
typedef struct {
    char text[96];
} gs_label;

/* The shortest decimal form that reads back as the same double. */
gs_label gs_exact(double value);

/* printf into a label; what does not fit is cut at a whole character. */
gs_label gs_labelf(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A user's text for a message: in single quotes, on one line, and cut short if it is long. */
gs_label gs_quoted(const char *text);

#endif
