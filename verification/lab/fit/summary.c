#include "summary.h"

#include "channels.h"
#include "shot_results.h"
#include "toolkit/table/csv.h"

enum { PARAMETER_CELLS = 6, TEST_CELLS = 5, USE_CELL = 2 };

static const char *const parameter_headers[] = {"parameter",      "start",       "first estimate",
                                                "fitted",         "uncertainty", "verdict",
                                                "estimated from", NULL};
static const char *const test_headers[] = {
    "test", "type", "use", "misfit", "root mean square error", NULL};

static const char *const verdict_names[] = {[GS_DETERMINED] = "determined",
                                            [GS_AT_BOUND] = "at a bound",
                                            [GS_IMPLAUSIBLE] = "implausible",
                                            [GS_UNDETERMINED] = "undetermined",
                                            [GS_KEPT] = "undetermined: kept"};

static gs_label value_text(const gs_unknown *unknown, const gs_sand_params *params)
{
    return gs_labelf("%.5g", gs_unknown_get(unknown, params));
}

static gs_label parameter_cell(const gs_calibration *calibration, int k, int cell)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    const gs_unknown *unknown = &problem->unknowns.items[k];
    const double relative = calibration->uncertainties[k].relative;
    switch (cell) {
    case 0:
        return gs_labelf("%s", unknown->parameter->key);
    case 1:
        return value_text(unknown, &problem->material.sand.params);
    case 2:
        return calibration->estimates.sources[k]
                   ? value_text(unknown, &calibration->estimates.params)
                   : gs_labelf("-");
    case 3:
        return value_text(unknown, &calibration->material.sand.params);
    case 4:
        return relative < 0.995 ? gs_labelf("%.2g %%", 100.0 * relative) : gs_labelf("over 100 %%");
    default:
        return gs_labelf("%s", verdict_names[calibration->verdicts[k]]);
    }
}

/* The error in what responds, at equal values of what was set. In compression that is the strain.
 */
static int compared_axis(const gs_experiment *test, int index, int *matched)
{
    const bool compression = test->type == GS_OEDOMETER || test->type == GS_ISOTROPIC;
    *matched = compression ? 1 : 0;
    return compression && index == 0 ? 0 : index + 1;
}

static gs_label error_text(const gs_objective *objective, size_t index)
{
    const gs_experiment *test = &objective->problem->experiments[index];
    gs_label text = {""};
    for (int i = 0; i + 1 < test->axis_count; i++) {
        int matched = 0;
        const int axis = compared_axis(test, i, &matched);
        const gs_channel channel = test->axes[axis].channel;
        const double miss = gs_plain_misfit(test, &objective->predictions[index], axis, matched);
        const gs_display display = gs_channel_display(channel);
        const gs_label amount =
            display == GS_SHOW_STRESS || display == GS_SHOW_SIZE
                ? gs_quantity_text(miss, gs_channel_dimension(channel))
            : display == GS_SHOW_PERCENT
                ? gs_labelf("%.2g %%", 100.0 * miss)
                : gs_labelf("%.2g%s", miss, display == GS_SHOW_SPEED ? " m/s" : "");
        text = gs_labelf("%s%s%s %s", text.text, i > 0 ? ", " : "", gs_channel_key(channel),
                         amount.text);
    }
    return text;
}

static gs_label test_cell(const gs_objective *objective, size_t index, int cell)
{
    const gs_experiment *test = &objective->problem->experiments[index];
    switch (cell) {
    case 0:
        return test->name;
    case 1:
        return gs_labelf("%s", gs_experiment_type_name(test->type));
    case USE_CELL:
        return gs_labelf("%s", gs_use_of_test(objective->problem, test));
    case 3:
        return gs_labelf("%.1f %%", 100.0 * gs_experiment_misfit(objective, index));
    default:
        return error_text(objective, index);
    }
}

void gs_fit_print_summary(const gs_calibration *calibration, FILE *stream)
{
    static const int parameter_widths[PARAMETER_CELLS] = {-21, 11, 14, 11, 11, 0};
    static const int test_widths[TEST_CELLS] = {-21, -14, -9, 7, 0};
    const gs_fit_problem *problem = calibration->objective.problem;
    if (problem->experiment_count == problem->sieve_count) {
        return;
    }
    for (int k = -1; k < problem->unknowns.count && problem->unknowns.count > 0; k++) {
        for (int cell = 0; cell < PARAMETER_CELLS; cell++) {
            (void)fprintf(stream, "%s%*s", cell > 0 ? "  " : "\n", parameter_widths[cell],
                          k < 0 ? parameter_headers[cell]
                                : parameter_cell(calibration, k, cell).text);
        }
    }
    (void)fputc('\n', stream);
    for (size_t i = problem->sieve_count; i <= problem->experiment_count; i++) {
        for (int cell = 0; cell < TEST_CELLS; cell++) {
            if (cell == USE_CELL && problem->fitted_end == problem->experiment_count) {
                continue;
            }
            (void)fprintf(stream, "%s%*s", cell > 0 ? "  " : "\n", test_widths[cell],
                          i == problem->sieve_count
                              ? test_headers[cell]
                              : test_cell(&calibration->objective, i - 1, cell).text);
        }
    }
    (void)fprintf(stream, "\n\nMisfit over all tests%s: %.3g %%, from %.3g %% at the start\n",
                  problem->fitted_end < problem->experiment_count ? " but those with fit: false"
                                                                  : "",
                  100.0 * calibration->misfit, 100.0 * calibration->starting_misfit);
    gs_print_shots(&calibration->objective, stream);
}

static void report_parameters(const gs_calibration *calibration, gs_report *report)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    gs_report_heading(report, "Parameters");
    gs_report_paragraph(report, "In SI. The uncertainty is one standard deviation. It allows for "
                                "noise and for the misfit that is not noise, and takes the "
                                "parameters that were not fitted as exact.");
    gs_report_begin_table(report, parameter_headers);
    for (int k = 0; k < problem->unknowns.count; k++) {
        const gs_tone tone =
            calibration->verdicts[k] == GS_DETERMINED ? GS_TONE_GOOD : GS_TONE_WARNING;
        for (int cell = 0; cell < PARAMETER_CELLS; cell++) {
            gs_report_toned_cell(report, cell + 1 == PARAMETER_CELLS ? tone : GS_TONE_PLAIN, "%s",
                                 parameter_cell(calibration, k, cell).text);
        }
        const char *source = calibration->estimates.sources[k];
        gs_report_cell(report, "%s", source ? source : "");
        gs_report_end_row(report);
    }
    gs_report_end_table(report);
}

void gs_fit_report_summary(const gs_calibration *calibration, gs_report *report)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    if (problem->experiment_count == problem->sieve_count) {
        return;
    }
    if (problem->unknowns.count > 0) {
        report_parameters(calibration, report);
    }
    gs_report_heading(report, "Misfit");
    gs_report_paragraph(report, "The misfit is the root mean square distance from the readings to "
                                "the model, relative to their size.");
    gs_report_begin_table(report, test_headers);
    for (size_t i = problem->sieve_count; i < problem->experiment_count; i++) {
        for (int cell = 0; cell < TEST_CELLS; cell++) {
            gs_report_cell(report, "%s", test_cell(&calibration->objective, i, cell).text);
        }
        gs_report_end_row(report);
    }
    gs_report_end_table(report);
}

static void tabulate_parameters(const gs_calibration *calibration, gs_csv *csv)
{
    static const char *const headers[] = {"parameter", "start",       "first_estimate",
                                          "fitted",    "uncertainty", "determined"};
    const gs_fit_problem *problem = calibration->objective.problem;
    const gs_sand_params *fitted = &calibration->material.sand.params;
    gs_csv_header(csv, headers, GS_COUNT_OF(headers));
    for (int k = 0; k < problem->unknowns.count; k++) {
        const gs_unknown *unknown = &problem->unknowns.items[k];
        gs_csv_text(csv, unknown->parameter->key);
        gs_csv_number(csv, gs_unknown_get(unknown, &problem->material.sand.params));
        gs_csv_number(csv, calibration->estimates.sources[k]
                               ? gs_unknown_get(unknown, &calibration->estimates.params)
                               : (double)NAN);
        gs_csv_number(csv, gs_unknown_get(unknown, fitted));
        gs_csv_number(csv,
                      calibration->uncertainties[k].relative * gs_unknown_scale(unknown, fitted));
        gs_csv_number(csv, calibration->verdicts[k] == GS_DETERMINED);
        gs_csv_end_row(csv);
    }
}

static void tabulate_misfit(const gs_objective *objective, gs_csv *csv)
{
    static const char *const headers[] = {"test",      "misfit",          "quantity",
                                          "rms_error", "largest_reading", "fitted"};
    gs_csv_header(csv, headers, GS_COUNT_OF(headers));
    for (size_t index = objective->problem->sieve_count;
         index < objective->problem->experiment_count; index++) {
        const gs_experiment *test = &objective->problem->experiments[index];
        for (int i = 0; i + 1 < test->axis_count; i++) {
            int matched = 0;
            const int axis = compared_axis(test, i, &matched);
            gs_csv_text(csv, test->name.text);
            gs_csv_number(csv, gs_experiment_misfit(objective, index));
            gs_csv_text(csv, gs_channel_key(test->axes[axis].channel));
            gs_csv_number(csv,
                          gs_plain_misfit(test, &objective->predictions[index], axis, matched));
            gs_csv_number(csv, gs_readings_extreme(&test->readings, test->axes[axis].channel));
            gs_csv_number(csv, gs_is_fitted(objective->problem, test));
            gs_csv_end_row(csv);
        }
    }
}

gs_status gs_fit_write_tables(const gs_calibration *calibration, const char *folder,
                              gs_error *error)
{
    gs_csv parameters = {0};
    gs_csv misfit = {0};
    tabulate_parameters(calibration, &parameters);
    tabulate_misfit(&calibration->objective, &misfit);
    gs_status status =
        gs_buffer_save(&parameters.out, gs_filename_join(folder, "parameters.csv").text, error);
    if (status == GS_OK) {
        status = gs_buffer_save(&misfit.out, gs_filename_join(folder, "misfit.csv").text, error);
    }
    if (status == GS_OK) {
        status = gs_write_shots(&calibration->objective, folder, error);
    }
    gs_buffer_free(&parameters.out);
    gs_buffer_free(&misfit.out);
    return status;
}
