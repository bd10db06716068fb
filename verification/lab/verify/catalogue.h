/* The cases that a command line asks for. */
#ifndef GS_VERIFY_CATALOGUE_H
#define GS_VERIFY_CATALOGUE_H

#include "case.h"

/* Start from {0}. */
typedef struct {
    gs_case *cases;
    size_t count;
} gs_catalogue;

/* Add what `word` stands for: "all", a set, the name of a shipped case or a pattern for some, a
 * case's folder, or a folder of such folders. A case that is there already is not added again. */
gs_status gs_catalogue_add(gs_catalogue *catalogue, const char *word, gs_error *error);

void gs_catalogue_free(gs_catalogue *catalogue);

#endif
