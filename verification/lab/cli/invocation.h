/* What `test` and `fit` share: a command line of one YAML file and a folder for the results. */
#ifndef GS_CLI_INVOCATION_H
#define GS_CLI_INVOCATION_H

#include "toolkit/yaml/document.h"

typedef struct {
    gs_document *document; /* with every --set applied */
    gs_filename out;       /* not made yet */
    bool quiet;
} gs_invocation;

typedef gs_status (*gs_document_job)(const gs_invocation *invocation, gs_error *error);

/* Parse the command line, load the file, run the job and print any error. Returns the exit status.
 * `usage` is the start of the text for --help, before the options. */
int gs_run_on_document(int argc, char **argv, const char *usage, gs_document_job job);

#endif
