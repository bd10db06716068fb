/* The command line of every program: "--name", "--name VALUE", "--name=VALUE" and plain words, in
 * any order. After "--" all is plain words. */
#ifndef GS_TOOLKIT_OPTIONS_H
#define GS_TOOLKIT_OPTIONS_H

#include "toolkit/base/text.h"

enum { GS_MAX_OPTIONS = 16 };

typedef enum { GS_OPTION_FLAG, GS_OPTION_VALUE } gs_option_kind;

typedef struct {
    const char *name; /* with its dashes: "--out" */
    gs_option_kind kind;
} gs_option;

typedef struct {
    int option;        /* its index in the command's table */
    const char *value; /* never empty; NULL for a flag */
} gs_given_option;

/* The strings are those of argv. */
typedef struct {
    const char **words; /* ends with NULL */
    size_t word_count;
    gs_given_option *given; /* in the order of the command line */
    size_t given_count;
    bool help; /* --help or -h, which every command takes, and which excuses any mistake */
} gs_command_line;

/* argv[0] is the command's name. Free `line` whatever the status. Not for several threads. */
gs_status gs_command_line_parse(int argc, char **argv, const gs_option *options, size_t count,
                                gs_command_line *line, gs_error *error);
void gs_command_line_free(gs_command_line *line);

bool gs_option_given(const gs_command_line *line, int option);
/* The last value given, or else the fallback. */
const char *gs_option_value(const gs_command_line *line, int option, const char *fallback);
/* Every value given, ending with NULL. The caller frees the array; NULL without memory. */
const char **gs_option_values(const gs_command_line *line, int option, size_t *count);

/* The value of --threads. */
gs_status gs_parse_threads(const char *value, int *threads, gs_error *error);

/* The index of `word` among `words`, or -1 and "unknown <what> 'word'; did you mean ...?". */
int gs_choose_word(const char *word, const char *what, const char *const *words, size_t count,
                   gs_error *error);

/* 0 done, 2 bad input, 1 failed while running. */
int gs_exit_status(gs_status status);
/* The same, after printing "<program>: <message>" for a failure. */
int gs_report_exit(const char *program, gs_status status, const gs_error *error);

#endif
