/* Running a command of grainshock-lab within a test, and reading what it wrote. */
#ifndef GS_TESTS_COMMAND_RUN_H
#define GS_TESTS_COMMAND_RUN_H

#include "scratch.h"
#include "suite.h"

#include "toolkit/table/table.h"

#include <math.h>

#define EXAMPLE(name) GS_SOURCE_DIR "/verification/examples/" name

#define assert_within(value, expected, share)                                                      \
    ck_assert_double_eq_tol((value), (expected), (share)*fabs((double)(expected)))

typedef struct {
    int status;
    char messages[8192]; /* standard error */
    gs_filename out;
} command_run;

/* `name` is that of the scratch folder. `assignment` is for --set, or NULL. */
command_run run_command(int (*command)(int, char **), const char *name, const char *path,
                        const char *assignment);

gs_table load_output(const command_run *run, const char *file);
const double *column_of(const gs_table *table, const char *name);

#endif
