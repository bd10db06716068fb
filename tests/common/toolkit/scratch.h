/* Scratch files, and assertions on text. */
#ifndef GS_TESTS_SCRATCH_H
#define GS_TESTS_SCRATCH_H

#include "toolkit/base/buffer.h"
#include "toolkit/base/files.h"
#include "toolkit/base/text.h"

#include <check.h>
#include <string.h>

/* A path in the build tree's scratch folder; any earlier file of that name is removed. */
gs_filename scratch_path(const char *name);
gs_filename scratch_file(const char *name, const char *contents);

/* The caller frees it. */
char *file_text(const char *path);

void assert_contains(const char *text, const char *part);

/* A suite of one case, to which the caller adds tests. */
Suite *suite_with_case(const char *name, TCase **tests);

#endif
