/* Small .xlsx workbooks, made in memory. */
#ifndef GS_TESTS_WORKBOOK_H
#define GS_TESTS_WORKBOOK_H

#include "toolkit/base/buffer.h"

/* The XML of each part. NULL gives a plain one: the sheets are First and Second, and are empty. */
typedef struct {
    const char *sheets[2];
    const char *strings, *styles, *book, *links;
} workbook_parts;

/* The caller frees it. */
gs_buffer zip_workbook(const workbook_parts *parts);

#endif
