/* Internal interface, for all: filling a gs_error. */
#ifndef GS_ERROR_H
#define GS_ERROR_H

#include <grainshock/base.h>

/* Write the message, unless `error` is NULL, and return `status`. */
gs_status gs_fail(gs_error *error, gs_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
