/* Scales, ticks and lettering that charts and field pictures share. Internal to the library. */
#ifndef GS_SUPPORT_PLOT_AXES_H
#define GS_SUPPORT_PLOT_AXES_H

#include "plot.h"
#include "toolkit/base/text.h"

#include <cairo.h>

/* Drawing is in CSS pixels; the image has this many of its own for each. */
enum { GS_PIXEL_RATIO = 2, GS_MOST_TICKS = 24 };

/* Room beside the axes, in CSS pixels. */
enum { GS_TITLE_ROOM = 22, GS_LABEL_ROOM = 22, GS_TICK_ROOM = 8, GS_BOTTOM_ROOM = 46 };

typedef struct {
    double at; /* in shown units */
    gs_label label;
} gs_tick;

typedef struct {
    double factor; /* shown = value * factor */
    bool log;
    double low, high; /* of the shown value, or of its log10; low > high while nothing is in it */
    double from, to;  /* where low and high are drawn */
    gs_tick ticks[GS_MOST_TICKS];
    size_t tick_count;
} gs_scale;

gs_scale gs_scale_empty(const gs_plot_axis *axis);
void gs_scale_include(gs_scale *scale, double value);
/* Take the axis's own range if it has one; else widen the data's by `margin` of itself. */
void gs_scale_settle(gs_scale *scale, const gs_plot_axis *axis, double margin);
void gs_scale_choose_ticks(gs_scale *scale, double wanted);
void gs_scale_place(gs_scale *scale, const gs_plot_axis *axis, double from, double to);

/* Not finite for a value that the scale cannot show. */
double gs_scale_position(const gs_scale *scale, double value);
double gs_tick_position(const gs_scale *scale, const gs_tick *tick);

typedef enum { GS_FONT_TICK, GS_FONT_LABEL, GS_FONT_TITLE } gs_font;

/* A context on a new image of that many CSS pixels. Errors show in cairo_status. */
cairo_t *gs_canvas_create(cairo_format_t format, double width, double height);
double gs_text_width(cairo_t *cr, gs_font font, const char *text);
double gs_widest_tick(cairo_t *cr, const gs_scale *scale);
/* Centred on y; `align` is 0 to start at x, 0.5 to centre and 1 to end. Shrinks to fit `room`. */
void gs_draw_text(cairo_t *cr, gs_font font, const char *text, double x, double y, double align,
                  double room);
void gs_draw_upright_label(cairo_t *cr, const char *text, double x, double y, double room);

/* The frame, ticks and labels around the area that the two scales span. */
void gs_draw_axes(cairo_t *cr, const gs_scale *x, const char *x_label, const gs_scale *y,
                  const char *y_label);

#endif
