/* What the harnesses share. A broken promise aborts, which libFuzzer and Check both report. */
#ifndef GS_FUZZ_HARNESS_H
#define GS_FUZZ_HARNESS_H

#include "toolkit/base/text.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        (void)fprintf(stderr, "broken: %s\n", promise);
        abort();
    }
}

/* Whether the call succeeded; anything else must be bad input, with a message. */
static inline bool accepted(gs_status status, const gs_error *error)
{
    require(status == GS_OK || (status == GS_BAD_INPUT && error->message[0] != '\0'),
            "a refusal is bad input and has a message");
    return status == GS_OK;
}

/* NULL if the bytes are refused. The caller frees it. */
static inline char *decoded(const uint8_t *data, size_t size)
{
    char *text = NULL;
    gs_error error = {""};
    return accepted(gs_text_decode(data, size, "input", &text, &error), &error) ? text : NULL;
}

#endif
