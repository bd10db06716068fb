#include "field.h"

#include "app/measures.h"
#include "toolkit/page/plot.h"

enum { WIDTH = 480, HEIGHT = 440 };

/* A bin is drawn whole from this share up, smaller below it, and not at all below the least. */
static const double FULL_SHARE = 0.35;
static const double LEAST_SHARE = 0.02;
static const double PRESSURE_DECADES = 4.0;
/* Stresses below this are not worth a colour of their own. [Pa] */
static const double LEAST_STRESS = 1e3;

bool gs_picture_mirrors(const gs_deck *deck, gs_axis axis)
{
    return gs_deck_mirrors(deck, axis) ||
           (deck->problem.geometry == GS_AXISYMMETRIC && axis == GS_X);
}

gs_value_ranges gs_value_ranges_empty(void)
{
    gs_value_ranges ranges;
    for (int v = 0; v < GS_BIN_VALUES; v++) {
        ranges.lowest[v] = ranges.highest[v] = NAN;
    }
    return ranges;
}

static void widen_range(gs_value_ranges *ranges, const gs_cut *cut, gs_bin_value value)
{
    const gs_bin_value carrier = gs_bin_carrier(value);
    const gs_bin *end = gs_cut_bin(cut, 0, cut->lines[1].cells);
    float lowest = HUGE_VALF;
    float highest = -HUGE_VALF;
    for (const gs_bin *bin = cut->bins; bin < end; bin++) {
        if (bin->c[carrier] > LEAST_SHARE && isfinite(bin->c[value])) {
            lowest = bin->c[value] < lowest ? bin->c[value] : lowest;
            highest = bin->c[value] > highest ? bin->c[value] : highest;
        }
    }
    if (lowest <= highest) {
        ranges->lowest[value] = fmin(ranges->lowest[value], lowest);
        ranges->highest[value] = fmax(ranges->highest[value], highest);
    }
}

void gs_value_ranges_widen(gs_value_ranges *ranges, const gs_cut *cut)
{
    for (gs_bin_value v = 0; v < GS_BIN_VALUES; v++) {
        widen_range(ranges, cut, v);
    }
}

static gs_plot_axis stress_axis(double min, double max)
{
    const bool small = max < 1e6;
    return (gs_plot_axis){
        .label = small ? "[kPa]" : "[MPa]", .scale = small ? 1e-3 : 1e-6, .min = min, .max = max};
}

/* Stresses fall by decades in a run. Sand bears no tension, so one logarithmic scale serves all
 * times. Water and solids need a linear scale for their tension, and so one for each time. */
static void choose_colours(gs_field_plot *plot, const gs_picture *picture, gs_label *title)
{
    const gs_bin_value value = picture->value;
    const double lowest = picture->ranges->lowest[value];
    const double highest = picture->ranges->highest[value];
    gs_value_ranges now = gs_value_ranges_empty();
    widen_range(&now, &picture->cuts->cuts[picture->cut], value);
    const double most = fmax(now.highest[value], LEAST_STRESS);
    const double either_way = fmax(most, -now.lowest[value]);
    plot->title = title->text;
    plot->colour_map = GS_COLOURS_INFERNO;
    switch (value) {
    case GS_BIN_PRESSURE: {
        const double top = pow(10.0, round(log10(fmax(highest, LEAST_STRESS))));
        *title = gs_labelf("Sand pressure");
        plot->colour = stress_axis(top * pow(10.0, -PRESSURE_DECADES), top);
        plot->colour.log = true;
        break;
    }
    case GS_BIN_PORE_PRESSURE:
        *title = gs_labelf("%s pressure",
                           isnan(gs_sand_surface(&picture->deck->problem)) ? "Water" : "Pore");
        if (now.lowest[value] < -LEAST_STRESS) {
            *title = gs_labelf("%s; cyan is tension", title->text);
        }
        plot->colour = stress_axis(0.0, most);
        break;
    case GS_BIN_SOLID_PRESSURE:
        *title = gs_labelf("Pressure in solids; blue is tension");
        plot->colour = stress_axis(-either_way, either_way);
        plot->colour_map = GS_COLOURS_DIVERGING;
        break;
    case GS_BIN_SOLID_SHEAR:
        *title = gs_labelf("Von Mises stress in solids");
        plot->colour = stress_axis(0.0, most);
        break;
    case GS_BIN_METAL_TEMPERATURE:
        *title = gs_labelf("Temperature of metal");
        plot->colour = (gs_plot_axis){.label = "[K]",
                                      .min = fmax(lowest, 0.0),
                                      .max = fmax(highest, fmax(lowest, 0.0) + 1.0)};
        break;
    case GS_BIN_PLASTIC_STRAIN:
        *title = gs_labelf("Plastic strain");
        plot->colour = (gs_plot_axis){.min = 0.0, .max = fmax(highest, 1e-3)};
        plot->colour_map = GS_COLOURS_VIRIDIS;
        break;
    case GS_BIN_POROSITY:
        *title = gs_labelf("Porosity");
        plot->colour = (gs_plot_axis){.min = fmin(0.1 * floor(10.0 * lowest), 0.9),
                                      .max = fmin(0.1 * ceil(10.0 * highest + 1e-3), 1.0)};
        plot->colour_map = GS_COLOURS_VIRIDIS;
        break;
    case GS_BIN_BREAKAGE:
        *title = gs_labelf("Breakage");
        plot->colour = (gs_plot_axis){.min = 0.0, .max = 1.0};
        plot->colour_map = GS_COLOURS_VIRIDIS;
        break;
    default:
        *title = gs_labelf("Bodies");
    }
}

/* One coat of a picture: the bins that hold some matter. */
typedef struct {
    gs_bin_value matter; /* a share */
    enum { PLAIN, COLOURED, IN_TENSION } kind;
} coat;

/* The rectangles of one phase. */
typedef struct {
    gs_buffer x, y, width, height, value; /* doubles */
} tiles;

static void add_tile(tiles *t, const double centre[2], const double size[2], double value)
{
    gs_buffer_add_bytes(&t->x, &centre[0], sizeof(double));
    gs_buffer_add_bytes(&t->y, &centre[1], sizeof(double));
    gs_buffer_add_bytes(&t->width, &size[0], sizeof(double));
    gs_buffer_add_bytes(&t->height, &size[1], sizeof(double));
    gs_buffer_add_bytes(&t->value, &value, sizeof(double));
}

/* The share of its bin's side that a phase's rectangle takes; 0 for none. */
static double tile_scale(const gs_bin *bin, gs_bin_value phase)
{
    const double share = bin->c[phase];
    if (phase != GS_BIN_SAND && phase != GS_BIN_WATER) {
        return share >= 0.5 || (share > 0.2 && bin->c[GS_BIN_SAND] + bin->c[GS_BIN_WATER] > 0.1F);
    }
    /* Pore water fills only the pores. */
    const double full = FULL_SHARE * (phase == GS_BIN_WATER ? 0.3 : 1.0);
    return share >= full ? 1.0 : share > LEAST_SHARE ? sqrt(share / full) : 0.0;
}

static tiles make_tiles(const gs_picture *picture, coat c)
{
    const gs_box *window = &picture->window;
    const gs_cut *cut = &picture->cuts->cuts[picture->cut];
    const gs_axis *axes = gs_cut_axes(picture->cut);
    int first[2];
    int last[2];
    for (int k = 0; k < 2; k++) {
        first[k] = gs_grid_lines_find(&cut->lines[k], window->lower.c[axes[k]]);
        last[k] = gs_grid_lines_find(&cut->lines[k], window->upper.c[axes[k]]);
    }
    /* The plot itself mirrors the horizontal axis. */
    const int copies = gs_picture_mirrors(picture->deck, axes[1]) ? 2 : 1;
    tiles t = {0};
    for (int row = first[1]; row <= last[1]; row++) {
        for (int column = first[0]; column <= last[0]; column++) {
            const gs_bin *bin = gs_cut_bin(cut, column, row);
            const double value = bin->c[picture->value];
            const bool left_out = c.kind == IN_TENSION && value >= -LEAST_STRESS;
            const double scale = left_out ? 0.0 : tile_scale(bin, c.matter);
            const double size[2] = {scale * gs_lines_width(&cut->lines[0], column),
                                    scale * gs_lines_width(&cut->lines[1], row)};
            const double x = gs_lines_middle(&cut->lines[0], column);
            const double y = gs_lines_middle(&cut->lines[1], row);
            for (int copy = 0; copy < copies && scale > 0.0; copy++) {
                add_tile(&t, (const double[]){x, copy ? -y : y}, size, value);
            }
        }
    }
    return t;
}

static const double *doubles(const gs_buffer *buffer)
{
    return (const double *)(const void *)buffer->data;
}

static gs_field_layer layer_of(const tiles *t, coat c)
{
    const bool failed =
        t->x.failed || t->y.failed || t->width.failed || t->height.failed || t->value.failed;
    return (gs_field_layer){.count = failed ? 0 : t->x.length / sizeof(double),
                            .x = doubles(&t->x),
                            .y = doubles(&t->y),
                            .width = doubles(&t->width),
                            .height = doubles(&t->height),
                            .value = c.kind == COLOURED ? doubles(&t->value) : NULL,
                            .paint = c.kind == IN_TENSION       ? GS_PAINT_CYAN
                                     : c.matter == GS_BIN_SAND  ? GS_PAINT_LIGHT_GREY
                                     : c.matter == GS_BIN_WATER ? GS_PAINT_WATER
                                                                : GS_PAINT_DARK_GREY};
}

static void free_tiles(tiles *t)
{
    gs_buffer *const buffers[] = {&t->x, &t->y, &t->width, &t->height, &t->value};
    for (size_t i = 0; i < GS_COUNT_OF(buffers); i++) {
        gs_buffer_free(buffers[i]);
    }
}

static gs_plot_axis length_axis(gs_label *label, const gs_box *window, gs_axis axis)
{
    const bool in_metres = gs_box_side(window, GS_Z) >= 2.0;
    *label = gs_labelf("%c [%s]", "xyz"[axis], in_metres ? "m" : "mm");
    return (gs_plot_axis){.label = label->text,
                          .scale = in_metres ? 1.0 : 1e3,
                          .min = window->lower.c[axis],
                          .max = window->upper.c[axis]};
}

enum { MAX_COATS = 4 };

/* From the bottom up: solids cover sand and water, and the coloured one of those the other. */
static size_t choose_coats(gs_bin_value value, coat coats[MAX_COATS])
{
    const gs_bin_value carrier = gs_bin_carrier(value);
    size_t count = 0;
    if (carrier == GS_BIN_WATER) {
        coats[count++] = (coat){GS_BIN_SAND, PLAIN};
        coats[count++] = (coat){GS_BIN_WATER, COLOURED};
        coats[count++] = (coat){GS_BIN_WATER, IN_TENSION};
    } else {
        coats[count++] = (coat){GS_BIN_WATER, PLAIN};
        coats[count++] = (coat){GS_BIN_SAND, carrier == GS_BIN_SAND ? COLOURED : PLAIN};
    }
    coats[count++] = (coat){GS_BIN_SOLID, PLAIN};
    if (carrier == GS_BIN_DEFORMABLE || carrier == GS_BIN_METAL) {
        coats[count++] = (coat){carrier, COLOURED};
    }
    return count;
}

gs_status gs_picture_png(const gs_picture *picture, gs_buffer *png, gs_error *error)
{
    coat coats[MAX_COATS];
    const size_t count = choose_coats(picture->value, coats);
    tiles sets[MAX_COATS];
    gs_field_layer layers[MAX_COATS];
    for (size_t i = 0; i < count; i++) {
        sets[i] = make_tiles(picture, coats[i]);
        layers[i] = layer_of(&sets[i], coats[i]);
    }

    const gs_axis *axes = gs_cut_axes(picture->cut);
    gs_label labels[2];
    gs_field_plot plot = {.x = length_axis(&labels[0], &picture->window, axes[0]),
                          .y = length_axis(&labels[1], &picture->window, axes[1]),
                          .layers = layers,
                          .layer_count = count,
                          .mirror = gs_picture_mirrors(picture->deck, axes[0]),
                          .width = WIDTH,
                          .height = HEIGHT};
    gs_label title;
    choose_colours(&plot, picture, &title);
    const gs_status status = gs_field_png(&plot, png, error);
    for (size_t i = 0; i < count; i++) {
        free_tiles(&sets[i]);
    }
    return status;
}
