#include "report.h"

#include "shot_results.h"
#include "sieve.h"
#include "summary.h"

typedef struct {
    int x, y; /* axes of the experiment */
    bool log_x, y_downward;
} figure;

static gs_plot_axis plot_axis(const gs_experiment *test, int axis, gs_label *label)
{
    const gs_channel channel = test->axes[axis].channel;
    return gs_lab_axis(gs_channel_title(channel), gs_channel_display(channel),
                       fabs(gs_readings_extreme(&test->readings, channel)), label);
}

static gs_series measured(const gs_experiment *test, int x, int y)
{
    return (gs_series){.label = "measured",
                       .x = gs_axis_values(test, x),
                       .y = gs_axis_values(test, y),
                       .count = test->readings.count,
                       .style = GS_MARKERS};
}

static void draw(gs_report *report, const gs_experiment *test, const gs_prediction *prediction,
                 figure shape)
{
    const gs_series series[] = {measured(test, shape.x, shape.y),
                                {.label = test->weight > 0.0 && !test->axes[shape.y].compared_only
                                              ? "fitted model"
                                              : "predicted by the model",
                                 .x = &prediction->points[0].value[shape.x],
                                 .y = &prediction->points[0].value[shape.y],
                                 .count = prediction->count,
                                 .stride = sizeof(gs_predicted_point) / sizeof(double),
                                 .style = gs_is_curve(test) ? GS_LINE : GS_LINE_MARKERS}};
    gs_label labels[2];
    gs_plot plot = {.title = test->name.text,
                    .x = plot_axis(test, shape.x, &labels[0]),
                    .y = plot_axis(test, shape.y, &labels[1]),
                    .series = series,
                    .series_count = GS_COUNT_OF(series)};
    plot.y.reversed = shape.y_downward;
    plot.x.log = shape.log_x;
    if (shape.log_x && gs_is_curve(test)) {
        const double largest = gs_readings_extreme(&test->readings, test->axes[shape.x].channel);
        double least = largest;
        for (size_t row = 0; row < series[0].count; row++) {
            least = series[0].x[row] > 0.0 ? fmin(least, series[0].x[row]) : least;
        }
        plot.x.min = 0.7 * fmax(least, 1e-5 * largest);
        plot.x.max = 1.5 * largest;
    }
    gs_report_plot(report, &plot, NULL);
}

static void draw_sieve(gs_report *report, const gs_experiment *sieve)
{
    enum { POINTS = 50 };
    const gs_grading_curve *grading = &sieve->grading;
    double size[POINTS];
    double passing[POINTS];
    for (int i = 0; i < POINTS; i++) {
        size[i] = grading->smallest_size *
                  pow(grading->largest_size / grading->smallest_size, i / (POINTS - 1.0));
        passing[i] = gs_ultimate_passing(grading, size[i]);
    }
    gs_series series[] = {measured(sieve, 0, 1),
                          {.label = "ultimate grading",
                           .x = size,
                           .y = passing,
                           .count = POINTS,
                           .style = GS_DASHED}};
    series[0].style = GS_LINE_MARKERS;
    gs_label labels[2];
    const gs_label title =
        gs_labelf("%.40s: B = %.3f, from d_min = %s", sieve->name.text, grading->breakage,
                  gs_quantity_text(grading->smallest_size, GS_DIM_LENGTH).text);
    gs_plot plot = {.title = title.text,
                    .x = plot_axis(sieve, 0, &labels[0]),
                    .y = plot_axis(sieve, 1, &labels[1]),
                    .series = series,
                    .series_count = GS_COUNT_OF(series)};
    plot.x.log = true;
    gs_report_plot(report, &plot, NULL);
}

static void draw_test(gs_report *report, const gs_experiment *test, const gs_prediction *prediction)
{
    if (test->type == GS_SIEVE) {
        draw_sieve(report, test);
        return;
    }
    draw(report, test, prediction,
         (figure){.x = 0,
                  .y = 1,
                  .log_x = test->type == GS_SHEAR_WAVE || test->type == GS_CRITICAL_STATE});
    const bool compression = test->type == GS_OEDOMETER || test->type == GS_ISOTROPIC;
    if (compression) {
        draw(report, test, prediction, (figure){.x = 1, .y = 0, .log_x = true, .y_downward = true});
    }
    if (test->axis_count > 2) {
        draw(report, test, prediction,
             (figure){.x = compression ? 1 : 0,
                      .y = 2,
                      .y_downward = test->axes[2].channel == GS_CHANNEL_VOLUMETRIC_STRAIN});
    }
}

gs_status gs_fit_write_report(const gs_calibration *calibration, const gs_remarks *remarks,
                              const char *name, const char *path, gs_error *error)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    gs_report report;
    gs_report_begin(&report, gs_labelf("Calibration: %s", name).text, "Compression is positive.");
    gs_report_begin_facts(&report);
    gs_report_fact(&report, "misfit", "%.3g %%", 100.0 * calibration->misfit);
    gs_report_fact(&report, "misfit of the starting guess", "%.3g %%",
                   100.0 * calibration->starting_misfit);
    gs_report_fact(&report, "tests", "%zu", problem->experiment_count);
    gs_report_fact(&report, "parameters", "%d", problem->unknowns.count);
    gs_report_end_facts(&report);
    gs_remarks_report(&remarks->warnings, GS_TONE_WARNING, &report);
    gs_fit_report_summary(calibration, &report);

    gs_report_heading(&report, "Data against model");
    gs_report_begin_grid(&report);
    for (size_t i = 0; i < problem->experiment_count; i++) {
        if (problem->experiments[i].shot) {
            gs_draw_shots(&calibration->objective, i, &report);
        } else {
            draw_test(&report, &problem->experiments[i], &calibration->objective.predictions[i]);
        }
    }
    gs_report_end_grid(&report);
    gs_report_shots(&calibration->objective, &report);

    gs_report_heading(&report, "How the files were read");
    gs_report_listing(&report, NULL, gs_buffer_text(&remarks->notes));
    gs_yaml yaml = {0};
    gs_write_material(&yaml, &calibration->material);
    gs_report_listing(&report, "The fitted material", gs_buffer_text(&yaml.out));
    gs_buffer_free(&yaml.out);
    return gs_report_save(&report, path, error);
}
