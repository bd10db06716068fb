/* Pictures of fields. cairo does the lettering; the rectangles are filled straight into an image
 * with a palette, which is many times faster to draw and to compress, and smaller. */
#include "plot_axes.h"
#include "raster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The palette: inks from white to black, the four plain paints, and the colour map. */
enum { INKS = 32, FIRST_PAINT = INKS, FIRST_COLOUR = FIRST_PAINT + 4, COLOURS = 129 };
enum { PALETTE_SIZE = FIRST_COLOUR + COLOURS, MAP_STOPS = 9 };
enum { EDGE = 10, BAR_GAP = 12, BAR_WIDTH = 14, SHORTEST_BAR = 120 };

/* Viridis and inferno by Smith and van der Walt (CC0); the third is ColorBrewer's RdBu (Brewer). */
static const unsigned map_stops[][MAP_STOPS] = {
    [GS_COLOURS_VIRIDIS] = {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962,
                            0xADDC30, 0xFDE725},
    [GS_COLOURS_INFERNO] = {0x000004, 0x210C4A, 0x57106E, 0x8A226A, 0xBC3754, 0xE45A31, 0xF98E09,
                            0xF9CB35, 0xFCFFA4},
    [GS_COLOURS_DIVERGING] = {0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xEEEEEE, 0xFDDBC7, 0xF4A582,
                              0xD6604D, 0xB2182B}};
static const unsigned paints[] = {[GS_PAINT_DARK_GREY] = 0x8A8F96,
                                  [GS_PAINT_LIGHT_GREY] = 0xD9DBDE,
                                  [GS_PAINT_WATER] = 0xA9D3F0,
                                  [GS_PAINT_CYAN] = 0x00C8E0};

typedef struct {
    int left, top, right, bottom; /* in pixels of the image; the last two are just outside */
} box;

typedef struct {
    const gs_field_plot *plot;
    gs_scale x, y, colour;
    bool has_values;
    double width, height; /* in CSS pixels, as are the next */
    double bar_left;
    unsigned char *pixels;
    int columns, rows;
} picture;

static double channel(unsigned rgb, int which)
{
    return rgb >> (16U - 8U * (unsigned)which) & 0xFFU;
}

static void fill_palette(gs_colour_map map, unsigned char palette[PALETTE_SIZE][3])
{
    for (int c = 0; c < 3; c++) {
        for (int i = 0; i < INKS; i++) {
            palette[i][c] = (unsigned char)(255 - i * 220 / (INKS - 1));
        }
        for (int i = FIRST_PAINT; i < FIRST_COLOUR; i++) {
            palette[i][c] = (unsigned char)channel(paints[i - FIRST_PAINT], c);
        }
        for (int i = 0; i < COLOURS; i++) {
            const double at = (MAP_STOPS - 1.0) * i / (COLOURS - 1.0);
            const int stop = (int)fmin(at, MAP_STOPS - 2.0);
            const double from = channel(map_stops[map][stop], c);
            const double to = channel(map_stops[map][stop + 1], c);
            palette[FIRST_COLOUR + i][c] = (unsigned char)lround(from + (at - stop) * (to - from));
        }
    }
}

static double extent(const double *each, size_t index, double otherwise)
{
    return each != NULL ? each[index] : otherwise;
}

static void find_ranges(picture *p)
{
    const gs_field_plot *plot = p->plot;
    p->x = gs_scale_empty(&plot->x);
    p->y = gs_scale_empty(&plot->y);
    p->colour = gs_scale_empty(&plot->colour);
    p->x.log = p->y.log = false;
    const bool centred = plot->colour_map == GS_COLOURS_DIVERGING && !plot->colour.log;
    for (size_t l = 0; l < plot->layer_count; l++) {
        const gs_field_layer *layer = &plot->layers[l];
        p->has_values = p->has_values || layer->value != NULL;
        for (size_t i = 0; i < layer->count; i++) {
            for (int side = -1; side <= 1; side += 2) {
                const double x = layer->x[i] + 0.5 * side * extent(layer->width, i, layer->size);
                gs_scale_include(&p->x, x);
                gs_scale_include(&p->x, plot->mirror ? -x : x);
                gs_scale_include(&p->y,
                                 layer->y[i] + 0.5 * side * extent(layer->height, i, layer->size));
                if (layer->value != NULL && (centred || side > 0)) {
                    gs_scale_include(&p->colour, side * layer->value[i]);
                }
            }
        }
    }
    gs_scale_settle(&p->x, &plot->x, 0.0);
    gs_scale_settle(&p->y, &plot->y, 0.0);
    gs_scale_settle(&p->colour, &plot->colour, 0.0);
}

static void lay_out(picture *p)
{
    const gs_field_plot *plot = p->plot;
    const double top = EDGE + (plot->title != NULL ? GS_TITLE_ROOM : 0);
    const double most_width = plot->width > 0 ? plot->width : 560;
    const double most_rise = (plot->height > 0 ? plot->height : 520) - top - GS_BOTTOM_ROOM;
    const double x_span = (p->x.high - p->x.low) / fabs(p->x.factor);
    const double y_span = (p->y.high - p->y.low) / fabs(p->y.factor);

    /* The margins are the same whatever the labels, so that a series of pictures stays still. */
    const double left = GS_LABEL_ROOM + 32.0 + GS_TICK_ROOM;
    const double bar =
        p->has_values ? BAR_GAP + BAR_WIDTH + GS_TICK_ROOM + 50.0 + GS_LABEL_ROOM : 20.0;
    const double zoom = fmin((most_width - left - bar) / x_span, most_rise / y_span);
    const double run = fmax(round(zoom * x_span), 2.0);
    const double rise = fmax(round(zoom * y_span), 2.0);
    const double bar_rise = p->has_values ? fmax(rise, SHORTEST_BAR) : rise;

    gs_scale_choose_ticks(&p->x, run / 60.0);
    gs_scale_choose_ticks(&p->y, rise / 60.0);
    gs_scale_choose_ticks(&p->colour, bar_rise / 60.0);
    gs_scale_place(&p->x, &plot->x, left, left + run);
    gs_scale_place(&p->y, &plot->y, top + rise, top);
    gs_scale_place(&p->colour, &plot->colour, top + bar_rise, top);
    p->bar_left = left + run + BAR_GAP;
    p->width = left + run + bar;
    p->height = top + fmax(rise + GS_BOTTOM_ROOM, bar_rise + EDGE);
}

static void fill(const picture *p, box area, int index)
{
    for (int row = area.top; row < area.bottom && area.left < area.right; row++) {
        memset(p->pixels + (size_t)row * (size_t)p->columns + area.left, index,
               (size_t)(area.right - area.left));
    }
}

static int colour_index(double fraction)
{
    /* The logarithm of a value that is not positive lands here too. */
    if (!(fraction > 0.0)) {
        return FIRST_COLOUR;
    }
    return FIRST_COLOUR + (fraction >= 1.0 ? COLOURS - 1 : (int)lround(fraction * (COLOURS - 1)));
}

/* The pixels of a scale that a length touches, so that neighbours leave no seams. */
static bool cover(const gs_scale *scale, double centre, double length, int *first, int *end)
{
    const double a = GS_PIXEL_RATIO * gs_scale_position(scale, centre - 0.5 * length);
    const double b = GS_PIXEL_RATIO * gs_scale_position(scale, centre + 0.5 * length);
    const double low = GS_PIXEL_RATIO * (scale->from < scale->to ? scale->from : scale->to);
    const double high = GS_PIXEL_RATIO * (scale->from < scale->to ? scale->to : scale->from);
    const double from = a < b ? a : b;
    const double to = a < b ? b : a;
    if (!(from < high && to >= low)) {
        return false;
    }
    *first = (int)(from > low ? from : low);
    *end = (int)(to + 1.0 < high ? to + 1.0 : high);
    return true;
}

static void paint_layer(const picture *p, const gs_field_layer *layer)
{
    gs_scale unit = p->colour;
    unit.from = 0.0;
    unit.to = 1.0;
    for (size_t i = 0; i < layer->count; i++) {
        box area;
        if (!cover(&p->y, layer->y[i], extent(layer->height, i, layer->size), &area.top,
                   &area.bottom)) {
            continue;
        }
        int index = FIRST_PAINT + (int)layer->paint;
        if (layer->value != NULL) {
            index = isnan(layer->value[i])
                        ? FIRST_PAINT + GS_PAINT_LIGHT_GREY
                        : colour_index(gs_scale_position(&unit, layer->value[i]));
        }
        for (int side = p->plot->mirror ? -1 : 1; side <= 1; side += 2) {
            if (cover(&p->x, side * layer->x[i], extent(layer->width, i, layer->size), &area.left,
                      &area.right)) {
                fill(p, area, index);
            }
        }
    }
}

static void draw_colour_bar(const picture *p, cairo_t *cr)
{
    const gs_scale *scale = &p->colour;
    const double top = fmin(scale->from, scale->to), rise = fabs(scale->to - scale->from);
    const double right = p->bar_left + BAR_WIDTH;
    for (int row = (int)(GS_PIXEL_RATIO * top); row < GS_PIXEL_RATIO * (top + rise); row++) {
        const double at = (row + 0.5) / GS_PIXEL_RATIO;
        fill(
            p,
            (box){(int)(GS_PIXEL_RATIO * p->bar_left), row, (int)(GS_PIXEL_RATIO * right), row + 1},
            colour_index((at - scale->from) / (scale->to - scale->from)));
    }
    cairo_rectangle(cr, p->bar_left, top, BAR_WIDTH, rise);
    cairo_stroke(cr);
    const double room = fmin(gs_widest_tick(cr, scale), 50.0);
    for (size_t i = 0; i < scale->tick_count; i++) {
        const double y = gs_tick_position(scale, &scale->ticks[i]);
        cairo_move_to(cr, right, y);
        cairo_rel_line_to(cr, 4.0, 0.0);
        cairo_stroke(cr);
        gs_draw_text(cr, GS_FONT_TICK, scale->ticks[i].label.text, right + GS_TICK_ROOM, y, 0.0,
                     room);
    }
    gs_draw_upright_label(cr, p->plot->colour.label,
                          right + GS_TICK_ROOM + room + 0.5 * GS_LABEL_ROOM, top + 0.5 * rise,
                          rise + 2.0 * EDGE);
}

static void add_ink(const picture *p, cairo_surface_t *ink)
{
    cairo_surface_flush(ink);
    const unsigned char *coverage = cairo_image_surface_get_data(ink);
    const size_t stride = (size_t)cairo_image_surface_get_stride(ink);
    for (size_t row = 0; row < (size_t)p->rows; row++) {
        unsigned char *pixels = p->pixels + row * (size_t)p->columns;
        for (size_t column = 0; column < (size_t)p->columns; column++) {
            const int amount = coverage[row * stride + column];
            if (amount != 0) {
                pixels[column] = (unsigned char)(amount * INKS / 256);
            }
        }
    }
}

static bool encode(const picture *p, gs_buffer *png)
{
    unsigned char palette[PALETTE_SIZE][3];
    fill_palette(p->plot->colour_map, palette);
    return gs_encode_png(&(gs_raster){p->columns, p->rows, p->pixels, *palette, PALETTE_SIZE}, png);
}

gs_status gs_field_png(const gs_field_plot *plot, gs_buffer *png, gs_error *error)
{
    picture p = {.plot = plot};
    find_ranges(&p);
    lay_out(&p);
    cairo_t *cr = gs_canvas_create(CAIRO_FORMAT_A8, p.width, p.height);
    gs_draw_text(cr, GS_FONT_TITLE, plot->title, fmin(p.x.from, p.x.to), EDGE + 6.0, 0.0,
                 p.width - fmin(p.x.from, p.x.to) - EDGE);
    gs_draw_axes(cr, &p.x, plot->x.label, &p.y, plot->y.label);
    bool drawn = false;
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
        p.columns = cairo_image_surface_get_width(cairo_get_target(cr));
        p.rows = cairo_image_surface_get_height(cairo_get_target(cr));
        p.pixels = calloc((size_t)p.columns, (size_t)p.rows);
    }
    if (p.pixels != NULL) {
        for (size_t i = 0; i < plot->layer_count; i++) {
            paint_layer(&p, &plot->layers[i]);
        }
        if (p.has_values) {
            draw_colour_bar(&p, cr);
        }
        add_ink(&p, cairo_get_target(cr));
        drawn = encode(&p, png);
    }
    const cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    free(p.pixels);
    if (status != CAIRO_STATUS_SUCCESS || !drawn) {
        return gs_fail(error, GS_FAILED, "cannot draw a picture: %s",
                       status != CAIRO_STATUS_SUCCESS ? cairo_status_to_string(status)
                                                      : "out of memory");
    }
    return GS_OK;
}
