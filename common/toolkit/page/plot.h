/* Charts and pictures of fields, as PNG. Zero is a sound default for every option.
 * Labels are UTF-8 and carry their unit: "Depth [mm]". */
#ifndef GS_SUPPORT_PLOT_H
#define GS_SUPPORT_PLOT_H

#include "toolkit/base/buffer.h"

typedef struct {
    const char *label;
    double scale;    /* shown = value * scale, such as 1e3 for m shown in mm; 0 means 1 */
    double min, max; /* before scaling; taken from the data if equal */
    bool log;        /* values that are not positive are left out, or get the lowest colour */
    bool reversed;   /* grows leftward or downward */
} gs_plot_axis;

typedef enum { GS_LINE, GS_DASHED, GS_MARKERS, GS_LINE_MARKERS } gs_series_style;

typedef struct {
    const char *label; /* NULL keeps it out of the legend */
    const double *x, *y;
    size_t count;  /* a point that is not finite breaks the line */
    size_t stride; /* doubles from one value to the next, for rows of a matrix; 0 means 1 */
    gs_series_style style;
    int colour; /* from 1, to pair data with a model; 0 takes the series' position */
} gs_series;

typedef struct {
    const char *title;
    gs_plot_axis x, y;
    const gs_series *series;
    size_t series_count;
    int width, height; /* in CSS pixels; 560 by 380. The PNG has twice as many each way */
} gs_plot;

/* Rectangles centred on (x, y). */
typedef struct {
    size_t count;
    const double *x, *y;
    const double *width, *height; /* of each; NULL means `size` */
    double size;
    const double *value; /* NULL paints the layer in `paint` */
    enum { GS_PAINT_DARK_GREY, GS_PAINT_LIGHT_GREY, GS_PAINT_WATER, GS_PAINT_CYAN } paint;
} gs_field_layer;

typedef enum {
    GS_COLOURS_VIRIDIS,
    GS_COLOURS_INFERNO,
    GS_COLOURS_DIVERGING /* blue, white, red; a range from the data is centred on zero */
} gs_colour_map;

/* Both axes have one scale, and are linear. */
typedef struct {
    const char *title;
    gs_plot_axis x, y, colour;
    gs_colour_map colour_map;
    const gs_field_layer *layers; /* later ones cover earlier ones */
    size_t layer_count;
    bool mirror;       /* also draw at -x, for axisymmetry; a given x range should span both */
    int width, height; /* the most, in CSS pixels; 560 by 520. The picture shrinks to the shape */
} gs_field_plot;

/* Append a PNG to `png`; gs_buffer_save makes a file of it. */
gs_status gs_plot_png(const gs_plot *plot, gs_buffer *png, gs_error *error);
gs_status gs_field_png(const gs_field_plot *plot, gs_buffer *png, gs_error *error);

#endif
