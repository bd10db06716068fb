/* Running grainshock-mpm as a user does, from a shell in a scratch folder. */
#ifndef GS_TESTS_PROGRAM_H
#define GS_TESTS_PROGRAM_H

#include "app/output/log.h"
#include "suite.h"
#include "toolkit/base/files.h"
#include "toolkit/base/text.h"

#include <math.h>
#include <string.h>
#include <sys/types.h>

#define MPM      "'" GS_BINARY_DIR "/bin/grainshock-mpm'"
#define EXAMPLES GS_SOURCE_DIR "/host_mpm/examples"
#define DATA     GS_SOURCE_DIR "/tests/host_mpm/data"
#define SMALL    " '" DATA "/small.yaml' "

/* A checked fixture: each test works in an empty folder, which stays only if it fails. */
void enter_scratch(void);
void leave_scratch(void);
TCase *add_program_case(Suite *suite, const char *name);

/* Start a shell command, whose last program takes the shell's place if it begins with exec. */
pid_t start(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The exit status, or 128 plus the signal. */
int finish(pid_t process);
/* Both streams of the last command; valid until the next call. */
const char *output(void);

/* Run a command, and require its exit status and, unless NULL, some words in its output. */
void expect(int status, const char *words, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Wait until the file is made or replaced. False if the process ends first. */
bool await_new_file(pid_t process, const char *path);
void sleep_seconds(double seconds);

double summary_number(const char *folder, const char *key);
gs_log load_log(const char *path);
int count_of(const char *text, const char *words);

/* The next of a seeded sequence, from `lower` up to `upper`. */
double draw(unsigned long long *seed, double lower, double upper);

#endif
