/* Charts of lines and markers. */
#include "plot_axes.h"
#include "raster.h"

#include <math.h>
#include <stdint.h>

enum { LEGEND_ROW = 17, LEGEND_SAMPLE = 24, EDGE = 10 };

/* Okabe and Ito's colours, which readers with any colour vision tell apart; yellow is replaced. */
static const unsigned char palette[][3] = {{0, 114, 178},   {213, 94, 0},  {0, 158, 115},
                                           {204, 121, 167}, {230, 159, 0}, {86, 180, 233},
                                           {40, 40, 40},    {140, 109, 49}};

typedef struct {
    cairo_t *cr;
    const gs_plot *plot;
    double width;
    gs_scale x, y;
} chart;

static size_t colour_of(const gs_plot *plot, size_t series)
{
    const int colour = plot->series[series].colour;
    return colour > 0 ? (size_t)colour - 1 : series;
}

static void use_pen(const chart *c, size_t series)
{
    static const double dashes[] = {6.0, 4.0};
    const unsigned char *rgb = palette[colour_of(c->plot, series) % GS_COUNT_OF(palette)];
    cairo_set_source_rgb(c->cr, rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0);
    cairo_set_line_width(c->cr, 1.7);
    cairo_set_line_join(c->cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(c->cr, dashes, c->plot->series[series].style == GS_DASHED ? 2 : 0, 0.0);
}

/* An open circle, square, triangle or diamond, so that series differ in print too. */
static void draw_marker(cairo_t *cr, size_t colour, double x, double y, double radius)
{
    static const struct {
        int corners;
        double turn, size;
    } shapes[] = {{16, 0.0, 1.0}, {4, 0.125, 1.25}, {3, 0.75, 1.3}, {4, 0.0, 1.25}};
    const size_t which = colour % GS_COUNT_OF(shapes);
    for (int i = 0; i < shapes[which].corners; i++) {
        const double angle = 2.0 * M_PI * (shapes[which].turn + (double)i / shapes[which].corners);
        const double reach = radius * shapes[which].size;
        cairo_line_to(cr, x + reach * cos(angle), y + reach * sin(angle));
    }
    cairo_close_path(cr);
    cairo_set_line_width(cr, 0.4 * radius);
    cairo_stroke(cr);
}

static size_t offset_of(const gs_series *series, size_t point)
{
    return point * (series->stride > 0 ? series->stride : 1);
}

/* False for a point that cannot be shown. */
static bool locate(const chart *c, const gs_series *series, size_t point, double at[2])
{
    /* cairo's fixed-point coordinates would wrap far outside the picture. */
    const double far = 2e4;
    const double x = gs_scale_position(&c->x, series->x[offset_of(series, point)]);
    const double y = gs_scale_position(&c->y, series->y[offset_of(series, point)]);
    at[0] = fmin(fmax(x, -far), far);
    at[1] = fmin(fmax(y, -far), far);
    return isfinite(x) && isfinite(y);
}

static void draw_line(const chart *c, const gs_series *series)
{
    double last[2] = {HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < series->count; i++) {
        double at[2];
        if (!locate(c, series, i, at)) {
            cairo_new_sub_path(c->cr);
            last[0] = HUGE_VAL;
        } else if (hypot(at[0] - last[0], at[1] - last[1]) > 0.25) {
            cairo_line_to(c->cr, at[0], at[1]);
            last[0] = at[0];
            last[1] = at[1];
        }
    }
    cairo_stroke(c->cr);
}

static void draw_markers(const chart *c, const gs_series *series, size_t colour)
{
    const double radius = series->count > 60 ? 2.2 : 3.4;
    double last[2] = {HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < series->count; i++) {
        double at[2];
        if (locate(c, series, i, at) && hypot(at[0] - last[0], at[1] - last[1]) > 1.0) {
            draw_marker(c->cr, colour, at[0], at[1], radius);
            last[0] = at[0];
            last[1] = at[1];
        }
    }
}

static bool has_markers(const gs_series *series)
{
    return series->style == GS_MARKERS || series->style == GS_LINE_MARKERS;
}

static void clip_to_axes(const chart *c, double margin)
{
    cairo_reset_clip(c->cr);
    cairo_rectangle(c->cr, fmin(c->x.from, c->x.to) - margin, fmin(c->y.from, c->y.to) - margin,
                    fabs(c->x.to - c->x.from) + 2.0 * margin,
                    fabs(c->y.to - c->y.from) + 2.0 * margin);
    cairo_clip(c->cr);
}

static void draw_series(const chart *c)
{
    cairo_save(c->cr);
    for (size_t i = 0; i < c->plot->series_count; i++) {
        const gs_series *series = &c->plot->series[i];
        use_pen(c, i);
        if (series->style != GS_MARKERS) {
            clip_to_axes(c, 1.0);
            draw_line(c, series);
        }
        if (has_markers(series)) {
            clip_to_axes(c, 5.0);
            draw_markers(c, series, colour_of(c->plot, i));
        }
    }
    cairo_restore(c->cr);
}

static void draw_grid(const chart *c)
{
    for (size_t i = 0; i < c->x.tick_count; i++) {
        cairo_move_to(c->cr, gs_tick_position(&c->x, &c->x.ticks[i]), c->y.from);
        cairo_rel_line_to(c->cr, 0.0, c->y.to - c->y.from);
    }
    for (size_t i = 0; i < c->y.tick_count; i++) {
        cairo_move_to(c->cr, c->x.from, gs_tick_position(&c->y, &c->y.ticks[i]));
        cairo_rel_line_to(c->cr, c->x.to - c->x.from, 0.0);
    }
    cairo_set_source_rgb(c->cr, 0.91, 0.92, 0.93);
    cairo_set_line_width(c->cr, 1.0);
    cairo_stroke(c->cr);
}

/* Under the axes, where it hides no data. Returns its height. */
static double draw_legend(const chart *c, double top)
{
    const double left = 2.0 * EDGE;
    double x = HUGE_VAL;
    double y = top - 0.5 * LEGEND_ROW;
    cairo_save(c->cr);
    for (size_t i = 0; i < c->plot->series_count; i++) {
        const gs_series *series = &c->plot->series[i];
        if (series->label == NULL || series->label[0] == '\0') {
            continue;
        }
        const double width =
            LEGEND_SAMPLE + 6.0 + gs_text_width(c->cr, GS_FONT_TICK, series->label);
        if (x + width > c->width - EDGE) {
            x = left;
            y += LEGEND_ROW;
        }
        use_pen(c, i);
        if (series->style != GS_MARKERS) {
            cairo_move_to(c->cr, x, y);
            cairo_rel_line_to(c->cr, LEGEND_SAMPLE, 0.0);
            cairo_stroke(c->cr);
        }
        if (has_markers(series)) {
            draw_marker(c->cr, colour_of(c->plot, i), x + 0.5 * LEGEND_SAMPLE, y, 3.4);
        }
        const double text_x = x + LEGEND_SAMPLE + 6.0;
        gs_draw_text(c->cr, GS_FONT_TICK, series->label, text_x, y, 0.0, c->width - EDGE - text_x);
        x += width + 16.0;
    }
    cairo_restore(c->cr);
    return y + 0.5 * LEGEND_ROW - top;
}

static void find_ranges(chart *c)
{
    const gs_plot *plot = c->plot;
    c->x = gs_scale_empty(&plot->x);
    c->y = gs_scale_empty(&plot->y);
    for (size_t s = 0; s < plot->series_count; s++) {
        const gs_series *series = &plot->series[s];
        for (size_t i = 0; i < series->count; i++) {
            const double x = series->x[offset_of(series, i)];
            const double y = series->y[offset_of(series, i)];
            const bool outside = plot->x.min < plot->x.max && (x < plot->x.min || x > plot->x.max);
            if (isfinite(x) && isfinite(y) && !outside && (!plot->x.log || x * c->x.factor > 0.0)) {
                gs_scale_include(&c->x, x);
                gs_scale_include(&c->y, y);
            }
        }
    }
    gs_scale_settle(&c->x, &plot->x, 0.03);
    gs_scale_settle(&c->y, &plot->y, 0.05);
}

/* This spoils the surface: each of its words becomes three bytes, in place. */
static bool encode(cairo_surface_t *surface, gs_buffer *png)
{
    cairo_surface_flush(surface);
    unsigned char *pixels = cairo_image_surface_get_data(surface);
    const gs_raster raster = {.columns = cairo_image_surface_get_width(surface),
                              .rows = cairo_image_surface_get_height(surface),
                              .pixels = pixels};
    const ptrdiff_t stride = cairo_image_surface_get_stride(surface);
    unsigned char *to = pixels;
    for (int row = 0; row < raster.rows; row++) {
        const uint32_t *words = (const uint32_t *)(pixels + row * stride);
        for (int column = 0; column < raster.columns; column++) {
            const uint32_t word = words[column];
            *to++ = (unsigned char)(word >> 16U);
            *to++ = (unsigned char)(word >> 8U);
            *to++ = (unsigned char)word;
        }
    }
    return gs_encode_png(&raster, png);
}

gs_status gs_plot_png(const gs_plot *plot, gs_buffer *png, gs_error *error)
{
    chart c = {.plot = plot, .width = plot->width > 0 ? plot->width : 560};
    const double top = EDGE + (plot->title != NULL ? GS_TITLE_ROOM : 0);
    const double height = plot->height > 0 ? plot->height : 380;
    find_ranges(&c);

    /* A dry run measures the legend. The picture grows by its rows beyond the first. */
    c.cr = gs_canvas_create(CAIRO_FORMAT_RGB24, 1.0, 1.0);
    const double legend = draw_legend(&c, 0.0);
    cairo_destroy(c.cr);
    const double bottom = height - GS_BOTTOM_ROOM - fmin(legend, LEGEND_ROW) - 4.0;
    c.cr = gs_canvas_create(CAIRO_FORMAT_RGB24, c.width, bottom + GS_BOTTOM_ROOM + legend + 4.0);
    cairo_set_source_rgb(c.cr, 1.0, 1.0, 1.0);
    cairo_paint(c.cr);

    gs_scale_choose_ticks(&c.y, (bottom - top) / 50.0);
    const double left = GS_LABEL_ROOM + gs_widest_tick(c.cr, &c.y) + GS_TICK_ROOM + 2.0;
    gs_scale_choose_ticks(&c.x, (c.width - left) / 80.0);
    const double right = c.width - fmax(EDGE, ceil(0.5 * gs_widest_tick(c.cr, &c.x)) + 2.0);
    gs_scale_place(&c.x, &plot->x, left, right);
    gs_scale_place(&c.y, &plot->y, bottom, top);

    gs_draw_text(c.cr, GS_FONT_TITLE, plot->title, left, EDGE + 6.0, 0.0, right - left);
    draw_grid(&c);
    gs_draw_axes(c.cr, &c.x, plot->x.label, &c.y, plot->y.label);
    draw_series(&c);
    (void)draw_legend(&c, bottom + GS_BOTTOM_ROOM);

    cairo_status_t status = cairo_status(c.cr);
    if (status == CAIRO_STATUS_SUCCESS && !encode(cairo_get_target(c.cr), png)) {
        status = CAIRO_STATUS_NO_MEMORY;
    }
    cairo_destroy(c.cr);
    return status == CAIRO_STATUS_SUCCESS ? GS_OK
                                          : gs_fail(error, GS_FAILED, "cannot draw a chart: %s",
                                                    cairo_status_to_string(status));
}
