/* Pixels to a PNG, quickly: a report has dozens, and the default effort takes longer than drawing.
 */
#ifndef GS_RASTER_H
#define GS_RASTER_H

#include "toolkit/base/buffer.h"

typedef struct {
    int columns, rows;
    const unsigned char *pixels;  /* row by row: red, green and blue, or an index of the palette */
    const unsigned char *palette; /* red, green and blue of each colour; or NULL */
    int colours;
} gs_raster;

/* Appends to `png`. False if memory ran out. */
bool gs_encode_png(const gs_raster *raster, gs_buffer *png);

#endif
