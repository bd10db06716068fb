/* Pictures are decoded again, and judged by where their colours lie. */
#include "scratch.h"
#include "suite.h"
#include "toolkit/page/plot_axes.h"
#include "toolkit/page/report.h"

#include <float.h>
#include <math.h>
#include <png.h>
#include <stdlib.h>

enum { VIRIDIS_LOW = 0x440154, VIRIDIS_MIDDLE = 0x21918C, VIRIDIS_HIGH = 0xFDE725 };
enum { BLUE = 0x0072B2, VERMILION = 0xD55E00 };

/* The pixels of one colour. */
typedef struct {
    double count, x, y; /* and their centre */
} patch;

static patch find_patch(const gs_buffer *png, unsigned rgb)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&image, png->data, png->length));
    image.format = PNG_FORMAT_RGB;
    unsigned char *pixels = calloc((size_t)image.width * image.height, 3);
    ck_assert(pixels != NULL && png_image_finish_read(&image, NULL, pixels, 0, NULL));
    patch found = {0};
    const unsigned char *pixel = pixels;
    for (unsigned y = 0; y < image.height; y++) {
        for (unsigned x = 0; x < image.width; x++, pixel += 3) {
            if (((unsigned)pixel[0] << 16U | (unsigned)pixel[1] << 8U | pixel[2]) == rgb) {
                found = (patch){found.count + 1, found.x + x, found.y + y};
            }
        }
    }
    free(pixels);
    return (patch){found.count, found.x / found.count, found.y / found.count};
}

static const struct {
    gs_plot_axis axis;
    const char *ticks;
} axes[] = {
    {{.min = 0, .max = 154e-6, .scale = 1e6}, "0 50 100 150 "},
    {{.min = -0.3, .max = 0.25}, "−0.3 −0.2 −0.1 0 0.1 0.2 "},
    {{.min = 0, .max = 2e8}, "0 0.5×10⁸ 1.0×10⁸ 1.5×10⁸ 2.0×10⁸ "},
    {{.min = 0.1, .max = 1000, .log = true}, "0.1 1 10 100 1000 "},
    {{.min = 1e-12, .max = 1, .log = true}, "10⁻¹² 10⁻⁹ 10⁻⁶ 10⁻³ 10⁰ "},
    {{.min = 0.08, .max = 0.6, .log = true}, "0.1 0.2 0.5 "},
};

START_TEST(ticks_are_round_numbers)
{
    gs_scale scale = gs_scale_empty(&axes[_i].axis);
    gs_scale_settle(&scale, &axes[_i].axis, 0.0);
    gs_scale_choose_ticks(&scale, 4.0);
    gs_buffer ticks = {0};
    for (size_t i = 0; i < scale.tick_count; i++) {
        gs_buffer_printf(&ticks, "%s ", scale.ticks[i].label.text);
    }
    ck_assert_str_eq(gs_buffer_text(&ticks), axes[_i].ticks);
    gs_buffer_free(&ticks);
}
END_TEST

START_TEST(series_lie_where_their_values_say)
{
    const double rows[][3] = {{0, 1, 100}, {1, 1, 100}, {2, NAN, 100}, {3, 1, 100}, {4, 1, 100}};
    const gs_series series[] = {{.x = &rows[0][0], .y = &rows[0][1], .count = 5, .stride = 3},
                                {.x = &rows[0][0], .y = &rows[0][2], .count = 5, .stride = 3}};
    const gs_plot plot = {
        .y = {.log = true, .reversed = _i == 1}, .series = series, .series_count = 2};
    gs_buffer png = {0};
    ck_assert_int_eq(gs_plot_png(&plot, &png, NULL), GS_OK);
    const patch low = find_patch(&png, BLUE), high = find_patch(&png, VERMILION);
    ck_assert_double_gt((_i == 1 ? -1 : 1) * (low.y - high.y), 500.0);
    ck_assert_double_eq_tol(low.x, high.x, 2.0);
    /* The gap takes half of the line, which is two or three whole pixels thick. */
    ck_assert(low.count > 0.3 * high.count && low.count < 0.8 * high.count);
    gs_buffer_free(&png);
}
END_TEST

START_TEST(a_field_keeps_shapes_and_values)
{
    const double x[] = {1, 5, 1}, y[] = {0, 0, 4}, size[] = {2, 2, 1}, value[] = {1, 10, 100};
    const gs_field_layer layer = {
        .count = 3, .x = x, .y = y, .width = size, .height = size, .value = value};
    const gs_field_plot plot = {
        .colour = {.log = true}, .layers = &layer, .layer_count = 1, .mirror = _i == 1};
    gs_buffer png = {0};
    ck_assert_int_eq(gs_field_png(&plot, &png, NULL), GS_OK);
    const patch a = find_patch(&png, VIRIDIS_LOW), b = find_patch(&png, VIRIDIS_MIDDLE);
    const patch c = find_patch(&png, VIRIDIS_HIGH);
    const double pixels_per_unit = sqrt(a.count / (_i == 1 ? 8.0 : 4.0));
    ck_assert_double_eq_tol(a.count / c.count, 4.0, 0.2);
    ck_assert_double_eq_tol((a.y - c.y) / pixels_per_unit, 4.0, 0.1);
    ck_assert_double_eq_tol((b.x - a.x) / pixels_per_unit, _i == 1 ? 0.0 : 4.0, 0.1);
    gs_buffer_free(&png);
}
END_TEST

START_TEST(odd_data_still_draws)
{
    const double values[][2] = {{0, 0},   {5, 5},      {NAN, INFINITY}, {-DBL_MAX, DBL_MAX},
                                {-1, -2}, {0, 5e-324}, {1, 1 + 1e-15},  {1e-299, 1e299}};
    const double *v = values[_i / 2];
    const gs_plot_axis axis = {.label = "bad \xFF", .log = _i % 2 == 1};
    const gs_series series = {.label = "a", .x = v, .y = v, .count = 2, .style = GS_LINE_MARKERS};
    const gs_field_layer layer = {.count = 2, .x = v, .y = v, .value = v};
    gs_buffer png = {0};
    ck_assert_int_eq(gs_plot_png(&(gs_plot){NULL, axis, axis, &series, 1, 200, 150}, &png, NULL),
                     GS_OK);
    ck_assert_double_gt(find_patch(&png, BLUE).count, 0.0);
    gs_buffer_free(&png);
    ck_assert_int_eq(
        gs_field_png(&(gs_field_plot){.colour = axis, .layers = &layer, .layer_count = 1}, &png,
                     NULL),
        GS_OK);
    ck_assert_double_gt(find_patch(&png, VIRIDIS_MIDDLE).count, 0.0);
    gs_buffer_free(&png);
}
END_TEST

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

START_TEST(a_report_is_self_contained_and_escaped)
{
    const char *name = "<i>\"x\"";
    gs_report report;
    gs_report_begin(&report, name, name);
    gs_report_heading(&report, "%s", name);
    gs_report_subheading(&report, "%s", name);
    gs_report_paragraph(&report, "%s", name);
    gs_report_notice(&report, GS_TONE_WARNING, "%s", name);
    gs_report_listing(&report, name, name);
    gs_report_begin_facts(&report);
    gs_report_fact(&report, name, "%s", name);
    gs_report_end_facts(&report);
    gs_report_begin_table(&report, (const char *const[]){name, "b", NULL});
    gs_report_cell(&report, "%s", name);
    gs_report_toned_cell(&report, GS_TONE_GOOD, "%g", -1.5);
    gs_report_end_table(&report);
    gs_report_begin_slider(&report);
    gs_report_begin_step(&report, "%s", name);
    gs_report_plot(&report, &(gs_plot){.title = name}, name);
    gs_report_field(&report, &(gs_field_plot){.title = name}, NULL);
    gs_report_end_step(&report);
    gs_report_end_slider(&report);
    const gs_filename path = scratch_path("report.html");
    ck_assert_int_eq(gs_report_save(&report, path.text, NULL), GS_OK);

    char *html = file_text(path.text);
    ck_assert_uint_eq(occurrences(html, "<i>"), 0);
    ck_assert_uint_eq(occurrences(html, "&lt;i&gt;&quot;x&quot;"), 17);
    ck_assert_uint_eq(occurrences(html, "<div"), occurrences(html, "</div>"));
    ck_assert_uint_eq(occurrences(html, "src=\"data:image/png;base64,iVBORw0KGgo"), 2);
    ck_assert_uint_eq(occurrences(html, "src=") + occurrences(html, "href="), 2);
    assert_contains(html, "<td class=\"number good\">-1.5</td></tr>");
    free(html);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("plot", &tests);
    tcase_add_loop_test(tests, ticks_are_round_numbers, 0, GS_COUNT_OF(axes));
    tcase_add_loop_test(tests, series_lie_where_their_values_say, 0, 2);
    tcase_add_loop_test(tests, a_field_keeps_shapes_and_values, 0, 2);
    tcase_add_loop_test(tests, odd_data_still_draws, 0, 16);
    tcase_add_test(tests, a_report_is_self_contained_and_escaped);
    return suite;
}
