#include "plot_axes.h"

#include <math.h>
#include <stdlib.h>

/* Values beyond this are left out, so that no difference overflows. */
static const double LARGEST_SHOWN = 1e300;

gs_scale gs_scale_empty(const gs_plot_axis *axis)
{
    return (gs_scale){.factor = axis->scale != 0.0 ? axis->scale : 1.0,
                      .log = axis->log,
                      .low = HUGE_VAL,
                      .high = -HUGE_VAL};
}

static double coordinate(const gs_scale *scale, double shown)
{
    return scale->log ? log10(shown) : shown;
}

void gs_scale_include(gs_scale *scale, double value)
{
    const double at = coordinate(scale, value * scale->factor);
    if (fabs(at) < LARGEST_SHOWN) {
        scale->low = at < scale->low ? at : scale->low;
        scale->high = at > scale->high ? at : scale->high;
    }
}

void gs_scale_settle(gs_scale *scale, const gs_plot_axis *axis, double margin)
{
    gs_scale given = gs_scale_empty(axis);
    given.log = scale->log;
    gs_scale_include(&given, axis->min);
    gs_scale_include(&given, axis->max);
    if (given.low < given.high) {
        *scale = given;
        margin = 0.0;
    } else if (scale->low > scale->high) {
        scale->low = 0.0;
        scale->high = 1.0;
    }
    const double size = scale->log ? 1.0 : fmax(fabs(scale->low), fabs(scale->high));
    double pad = margin * (scale->high - scale->low);
    const bool flat = scale->high - scale->low <= 1e-9 * size + 1e-290;
    if (flat) {
        pad = size > 1e-280 ? 0.1 * size : 1.0;
    }
    /* Data that start at zero start in the corner. */
    const bool keep_zero = !scale->log && !flat;
    scale->low -= keep_zero && scale->low == 0.0 ? 0.0 : pad;
    scale->high += keep_zero && scale->high == 0.0 ? 0.0 : pad;
}

static gs_label power_of_ten(int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const gs_label digits = gs_labelf("%d", abs(exponent));
    gs_label label = gs_labelf("10%s", exponent < 0 ? "⁻" : "");
    for (const char *digit = digits.text; *digit != '\0'; digit++) {
        label = gs_labelf("%s%s", label.text, raised[*digit - '0']);
    }
    return label;
}

/* `value` to the decade `finest`, as a multiple of the decade `leading` if that is far from 0. */
static gs_label tick_label(double value, int leading, int finest)
{
    const char *sign = value < 0.0 ? "−" : "";
    if (value == 0.0) {
        return gs_labelf("0");
    }
    if (leading >= -3 && leading <= 4) {
        return gs_labelf("%s%.*f", sign, finest < 0 ? -finest : 0, fabs(value));
    }
    return gs_labelf("%s%.*f×%s", sign, leading > finest ? leading - finest : 0,
                     fabs(value) / pow(10.0, leading), power_of_ten(leading).text);
}

static void add_tick(gs_scale *scale, double at, gs_label label)
{
    const double slack = 1e-9 * (scale->high - scale->low);
    const double place = coordinate(scale, at);
    if (scale->tick_count < GS_MOST_TICKS && place >= scale->low - slack &&
        place <= scale->high + slack) {
        scale->ticks[scale->tick_count++] = (gs_tick){at, label};
    }
}

/* Steps of 1, 2 or 5 times a power of ten. */
static void add_even_ticks(gs_scale *scale, double low, double high, double wanted)
{
    const double rough = (high - low) / wanted;
    if (!isfinite(rough) || rough <= 0.0) {
        return;
    }
    static const double steps[] = {1.0, 2.0, 5.0};
    const int finest = (int)floor(log10(rough * 1.4));
    const double ratio = rough / pow(10.0, finest);
    const double step = steps[(ratio > 1.4) + (ratio > 3.2)] * pow(10.0, finest);
    const int leading = (int)floor(log10(fmax(fabs(low), fabs(high))) + 1e-9);
    for (int i = 0; i <= GS_MOST_TICKS; i++) {
        const double at = (floor(low / step) + i) * step;
        add_tick(scale, at, tick_label(at, leading, finest));
    }
}

static void add_log_ticks(gs_scale *scale, double wanted)
{
    const double decades = scale->high - scale->low;
    const int stride = (int)ceil(decades / (1.4 * wanted));
    const bool plain = scale->low > -4.0 && scale->high < 5.0;
    for (int decade = (int)floor(scale->low); decade <= scale->high + 1e-9; decade++) {
        const double at = pow(10.0, decade);
        if (decade % stride == 0) {
            add_tick(scale, at, plain ? gs_labelf("%g", at) : power_of_ten(decade));
        }
        for (int multiple = 2; multiple <= 5 && decades < 0.4 * wanted; multiple += 3) {
            add_tick(scale, multiple * at,
                     plain ? gs_labelf("%g", multiple * at)
                           : gs_labelf("%d×%s", multiple, power_of_ten(decade).text));
        }
    }
}

void gs_scale_choose_ticks(gs_scale *scale, double wanted)
{
    wanted = fmin(fmax(wanted, 2.0), 10.0);
    scale->tick_count = 0;
    if (!scale->log) {
        add_even_ticks(scale, scale->low, scale->high, wanted);
        return;
    }
    add_log_ticks(scale, wanted);
    if (scale->tick_count < 3 && scale->high - scale->low < 1.0) {
        scale->tick_count = 0;
        add_even_ticks(scale, pow(10.0, scale->low), pow(10.0, scale->high), 0.8 * wanted);
    }
}

void gs_scale_place(gs_scale *scale, const gs_plot_axis *axis, double from, double to)
{
    scale->from = axis->reversed ? to : from;
    scale->to = axis->reversed ? from : to;
}

static double shown_position(const gs_scale *scale, double shown)
{
    const double fraction = (coordinate(scale, shown) - scale->low) / (scale->high - scale->low);
    return scale->from + fraction * (scale->to - scale->from);
}

double gs_scale_position(const gs_scale *scale, double value)
{
    return shown_position(scale, value * scale->factor);
}

double gs_tick_position(const gs_scale *scale, const gs_tick *tick)
{
    /* On a whole pixel of the image, so that lines are crisp. */
    return round(GS_PIXEL_RATIO * shown_position(scale, tick->at)) / GS_PIXEL_RATIO;
}

cairo_t *gs_canvas_create(cairo_format_t format, double width, double height)
{
    cairo_surface_t *surface = cairo_image_surface_create(format, GS_PIXEL_RATIO * (int)ceil(width),
                                                          GS_PIXEL_RATIO * (int)ceil(height));
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(cr, GS_PIXEL_RATIO, GS_PIXEL_RATIO);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    return cr;
}

static void use_font(cairo_t *cr, gs_font font, double shrink)
{
    static const double sizes[] = {[GS_FONT_TICK] = 11, [GS_FONT_LABEL] = 12, [GS_FONT_TITLE] = 13};
    cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           font == GS_FONT_TITLE ? CAIRO_FONT_WEIGHT_BOLD
                                                 : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, sizes[font] * shrink);
}

/* Text that is not UTF-8 would put cairo into an error for good. */
static gs_label drawable(const char *text)
{
    gs_label label = gs_labelf("%s", text != NULL ? text : "");
    for (char *at = label.text; *at != '\0'; at += gs_character_length(at)) {
        if (gs_character_length(at) == 0 || (unsigned char)*at < ' ') {
            *at = ' ';
        }
    }
    return label;
}

double gs_text_width(cairo_t *cr, gs_font font, const char *text)
{
    cairo_text_extents_t extents = {0};
    use_font(cr, font, 1.0);
    cairo_text_extents(cr, drawable(text).text, &extents);
    return extents.x_advance;
}

double gs_widest_tick(cairo_t *cr, const gs_scale *scale)
{
    double widest = 0.0;
    for (size_t i = 0; i < scale->tick_count; i++) {
        widest = fmax(widest, gs_text_width(cr, GS_FONT_TICK, scale->ticks[i].label.text));
    }
    return ceil(widest);
}

void gs_draw_text(cairo_t *cr, gs_font font, const char *text, double x, double y, double align,
                  double room)
{
    const double width = gs_text_width(cr, font, text);
    const double shrink = width > room ? fmax(room / width, 0.5) : 1.0;
    use_font(cr, font, shrink);
    cairo_set_source_rgb(cr, 0.12, 0.14, 0.16);
    cairo_move_to(cr, x - align * width * shrink, y + 4.0);
    cairo_show_text(cr, drawable(text).text);
    cairo_new_path(cr);
}

void gs_draw_upright_label(cairo_t *cr, const char *text, double x, double y, double room)
{
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rotate(cr, -M_PI / 2.0);
    gs_draw_text(cr, GS_FONT_LABEL, text, 0.0, 0.0, 0.5, room);
    cairo_restore(cr);
}

void gs_draw_axes(cairo_t *cr, const gs_scale *x, const char *x_label, const gs_scale *y,
                  const char *y_label)
{
    const double left = fmin(x->from, x->to), width = fabs(x->to - x->from);
    const double bottom = fmax(y->from, y->to), height = fabs(y->to - y->from);
    cairo_rectangle(cr, left, bottom - height, width, height);
    for (size_t i = 0; i < x->tick_count; i++) {
        cairo_move_to(cr, gs_tick_position(x, &x->ticks[i]), bottom);
        cairo_rel_line_to(cr, 0.0, 4.0);
    }
    for (size_t i = 0; i < y->tick_count; i++) {
        cairo_move_to(cr, left, gs_tick_position(y, &y->ticks[i]));
        cairo_rel_line_to(cr, -4.0, 0.0);
    }
    cairo_set_source_rgb(cr, 0.35, 0.38, 0.42);
    cairo_set_line_width(cr, 1.0);
    cairo_stroke(cr);

    /* Labels that would touch the one before are left out. */
    const double needed = gs_widest_tick(cr, x) + 6.0;
    double last = -HUGE_VAL;
    for (size_t i = 0; i < x->tick_count; i++) {
        const double at = gs_tick_position(x, &x->ticks[i]);
        if (fabs(at - last) >= needed) {
            gs_draw_text(cr, GS_FONT_TICK, x->ticks[i].label.text, at, bottom + 14.0, 0.5,
                         HUGE_VAL);
            last = at;
        }
    }
    for (size_t i = 0; i < y->tick_count; i++) {
        gs_draw_text(cr, GS_FONT_TICK, y->ticks[i].label.text, left - GS_TICK_ROOM,
                     gs_tick_position(y, &y->ticks[i]), 1.0, HUGE_VAL);
    }
    gs_draw_text(cr, GS_FONT_LABEL, x_label, left + width / 2.0, bottom + 33.0, 0.5, width + left);
    gs_draw_upright_label(cr, y_label, 0.5 * GS_LABEL_ROOM, bottom - height / 2.0, height + 24.0);
}
