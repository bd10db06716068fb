/* The cells of an .xlsx sheet (ECMA-376, SpreadsheetML) as delimited text, so that one reader
 * finds the header, the units and the data of every table. Internal to the toolkit. */
#ifndef GS_TABLE_WORKSHEET_H
#define GS_TABLE_WORKSHEET_H

#include "toolkit/base/buffer.h"
#include "xml_archive.h"

enum { GS_SHEET_DELIMITER = '|', GS_SHEET_MAX_CELLS = 2000000 };

/* What the sheets of a workbook refer to by number. Start from {0}. */
typedef struct {
    gs_buffer strings;     /* each with its terminator */
    gs_buffer string_ends; /* a size_t for each: the offset after it */
    gs_buffer style_looks; /* a byte for each style: how it shows a number */
} gs_shared_cells;

void gs_read_shared_strings(gs_xml_archive *archive, const char *part, gs_shared_cells *shared);
void gs_read_styles(gs_xml_archive *archive, const char *part, gs_shared_cells *shared);
void gs_shared_cells_free(gs_shared_cells *shared);

/* A line for each row, so that line numbers are row numbers. The caller frees it. */
gs_buffer gs_worksheet_text(gs_xml_archive *archive, const char *part,
                            const gs_shared_cells *shared);

#endif
