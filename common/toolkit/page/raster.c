#include "raster.h"

#include <png.h>
#include <stdlib.h>

bool gs_encode_png(const gs_raster *raster, gs_buffer *png)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)raster->columns,
                       .height = (png_uint_32)raster->rows,
                       .format = raster->palette != NULL ? PNG_FORMAT_RGB_COLORMAP : PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST,
                       .colormap_entries = (png_uint_32)raster->colours};
    png_alloc_size_t size = 4 * (size_t)raster->columns * (size_t)raster->rows + 4096;
    void *bytes = malloc(size);
    const bool written =
        bytes != NULL &&
        png_image_write_to_memory(&image, bytes, &size, 0, raster->pixels, 0, raster->palette);
    if (written) {
        gs_buffer_add_bytes(png, bytes, size);
    }
    free(bytes);
    return written && !png->failed;
}
