/* The HTML report of grainshock-lab verify. */
#ifndef GS_VERIFY_PAGE_H
#define GS_VERIFY_PAGE_H

#include "outcome.h"

/* `changes` says how the command line altered the cases, or is empty. */
gs_status gs_save_page(const gs_outcome *outcomes, size_t count, const char *changes,
                       const char *path, gs_error *error);

#endif
