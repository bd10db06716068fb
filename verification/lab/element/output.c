#include "output.h"

#include "columns.h"
#include "lab/cli/axes.h"
#include "lab/cli/remarks.h"

#include "toolkit/table/csv.h"

#include <stdlib.h>

enum { COLUMNS = GS_ELEMENT_COLUMN_COUNT, MAX_SERIES = 8, SUMMARY_COLUMNS = 8 };

typedef struct {
    const gs_element_result *result;
    const double *values; /* [row][column] */
    size_t rows;
    const char *folder;
    gs_report report;
    gs_status status;
    gs_error *error;
} writer;

typedef struct {
    gs_element_column column;
    const char *name;
    gs_display display;
    bool log, reversed;
} figure_axis;

static const figure_axis axial_strain = {
    .column = GS_COLUMN_AXIAL_STRAIN, .name = "Axial strain", .display = GS_SHOW_PERCENT};
static const figure_axis shear_strain = {
    .column = GS_COLUMN_SHEAR_STRAIN, .name = "Shear strain", .display = GS_SHOW_PERCENT};
static const figure_axis volumetric_strain = {.column = GS_COLUMN_VOLUMETRIC_STRAIN,
                                              .name = "Volumetric strain",
                                              .display = GS_SHOW_PERCENT,
                                              .reversed = true};
static const figure_axis axial_stress = {
    .column = GS_COLUMN_AXIAL_STRESS, .name = "Axial stress", .display = GS_SHOW_STRESS};
static const figure_axis shear_stress = {
    .column = GS_COLUMN_SHEAR_STRESS, .name = "Shear stress", .display = GS_SHOW_STRESS};
static const figure_axis deviator = {
    .column = GS_COLUMN_Q, .name = "Deviator stress q", .display = GS_SHOW_STRESS};
static const figure_axis pressure = {
    .column = GS_COLUMN_P, .name = "Mean effective stress p′", .display = GS_SHOW_STRESS};
static const figure_axis log_pressure = {.column = GS_COLUMN_P,
                                         .name = "Mean effective stress p′",
                                         .display = GS_SHOW_STRESS,
                                         .log = true};
static const figure_axis pore_pressure = {
    .column = GS_COLUMN_PORE_PRESSURE, .name = "Pore pressure", .display = GS_SHOW_STRESS};
static const figure_axis void_ratio = {.column = GS_COLUMN_VOID_RATIO, .name = "Void ratio e"};
static const figure_axis saturation = {.column = GS_COLUMN_SATURATION, .name = "Saturation"};
static const figure_axis breakage = {.column = GS_COLUMN_BREAKAGE, .name = "Breakage B"};

static double largest(const writer *out, gs_element_column column)
{
    double size = 0.0;
    for (size_t i = 0; i < out->rows; i++) {
        size = fmax(size, fabs(out->values[i * COLUMNS + column]));
    }
    return size;
}

static gs_plot_axis plot_axis(const writer *out, const figure_axis *axis, gs_label *label)
{
    const double size = largest(out, axis->column);
    gs_plot_axis shown = gs_lab_axis(axis->name, axis->display, size, label);
    shown.log = axis->log;
    shown.reversed = axis->reversed;
    if (axis->log) {
        /* The first steps from zero stress would stretch the axis over decades of nothing. */
        shown.min = fmin(fmax(1e-4 * size, 1e3), 1e-2 * size);
        shown.max = 1.5 * size;
    } else if (axis->column == GS_COLUMN_Q && size < 1e-4 * largest(out, GS_COLUMN_P)) {
        shown = gs_lab_axis(axis->name, axis->display, largest(out, GS_COLUMN_P), label);
        shown.max = largest(out, GS_COLUMN_P);
        shown.min = -shown.max;
    }
    return shown;
}

static bool ends_stage(const gs_element_history *history, size_t row)
{
    return row > 0 &&
           (row + 1 == history->count || history->rows[row + 1].stage != history->rows[row].stage);
}

/* A line for each stage; the last line takes all stages that are left over. */
static void draw(writer *out, const char *file, const char *title, const figure_axis *x,
                 const figure_axis *y)
{
    gs_series series[MAX_SERIES];
    gs_label names[MAX_SERIES];
    size_t count = 0;
    for (size_t first = 0, row = 1; row < out->rows; row++) {
        const bool last = row + 1 == out->rows;
        if (last || (ends_stage(out->result->history, row) && count + 1 < MAX_SERIES)) {
            const bool several = (size_t)out->result->history->rows[row].stage > count + 1;
            names[count] = gs_labelf("stage %zu%s", count + 1, several ? " on" : "");
            series[count] = (gs_series){.label = last && count == 0 ? NULL : names[count].text,
                                        .x = out->values + first * COLUMNS + x->column,
                                        .y = out->values + first * COLUMNS + y->column,
                                        .count = row - first + 1,
                                        .stride = COLUMNS};
            count++;
            first = row;
        }
    }
    gs_label labels[2];
    const gs_plot plot = {.title = title,
                          .x = plot_axis(out, x, &labels[0]),
                          .y = plot_axis(out, y, &labels[1]),
                          .series = series,
                          .series_count = count};
    gs_buffer png = {0};
    if (out->status == GS_OK) {
        out->status = gs_plot_png(&plot, &png, out->error);
    }
    if (out->status == GS_OK) {
        gs_report_png(&out->report, png.data, png.length, NULL);
        out->status = gs_buffer_save(&png, gs_filename_join(out->folder, file).text, out->error);
    }
    gs_buffer_free(&png);
}

static void draw_figures(writer *out)
{
    const bool sheared =
        largest(out, GS_COLUMN_SHEAR_STRAIN) > largest(out, GS_COLUMN_AXIAL_STRAIN);
    const figure_axis *strain = sheared ? &shear_strain : &axial_strain;
    /* Compression, oedometric or isotropic, keeps the radial strain from going against the axial.
     */
    bool compression = !sheared;
    for (size_t i = 1; i < out->rows; i++) {
        const double *row = out->values + i * COLUMNS;
        const double *before = row - COLUMNS;
        const double axial = row[GS_COLUMN_AXIAL_STRAIN] - before[GS_COLUMN_AXIAL_STRAIN];
        const double radial = row[GS_COLUMN_RADIAL_STRAIN] - before[GS_COLUMN_RADIAL_STRAIN];
        compression = compression && radial * axial >= -1e-3 * axial * axial;
    }
    const figure_axis *stress = compression ? &axial_stress : &deviator;
    gs_report_begin_grid(&out->report);
    draw(out, "stress_strain.png", "Stress and strain", strain, sheared ? &shear_stress : stress);
    draw(out, "stress_path.png", "Stress path", &pressure, &deviator);
    if (largest(out, GS_COLUMN_PORE_PRESSURE) > 0.0) {
        draw(out, "pore_pressure.png", "Pore pressure", strain, &pore_pressure);
    }
    if (out->result->test->specimen.saturation < 1.0 &&
        largest(out, GS_COLUMN_PORE_PRESSURE) > 0.0) {
        draw(out, "saturation.png", "Saturation", strain, &saturation);
    }
    draw(out, "volume_change.png", "Volume change, compression downward", strain,
         &volumetric_strain);
    draw(out, "compression.png", "Compression curve", &log_pressure, &void_ratio);
    draw(out, "breakage.png", "Breakage", strain, &breakage);
    draw(out, "breakage_pressure.png", "Breakage and pressure", &log_pressure, &breakage);
    gs_report_end_grid(&out->report);
}

static const char *const summary_headers[SUMMARY_COLUMNS + 1] = {
    "stage",         "axial strain", "vol. strain", "p'", "q",
    "pore pressure", "void ratio",   "breakage",    NULL};

static gs_label summary_cell(const gs_element_row *row, int cell, gs_strain_measure measure)
{
    static const gs_element_column columns[SUMMARY_COLUMNS] = {
        GS_COLUMN_STAGE, GS_COLUMN_AXIAL_STRAIN,  GS_COLUMN_VOLUMETRIC_STRAIN, GS_COLUMN_P,
        GS_COLUMN_Q,     GS_COLUMN_PORE_PRESSURE, GS_COLUMN_VOID_RATIO,        GS_COLUMN_BREAKAGE};
    const double value = gs_element_value(row, columns[cell], measure);
    switch (columns[cell]) {
    case GS_COLUMN_STAGE:
        return gs_labelf("%d", row->stage);
    case GS_COLUMN_AXIAL_STRAIN:
    case GS_COLUMN_VOLUMETRIC_STRAIN:
        return gs_labelf("%.3f %%", 100.0 * value);
    case GS_COLUMN_VOID_RATIO:
    case GS_COLUMN_BREAKAGE:
        return gs_labelf("%.4f", value);
    default: {
        const bool round_off = fabs(value) < 1e-5 * gs_element_value(row, GS_COLUMN_P, measure);
        return gs_stress_text(round_off ? 0.0 : value);
    }
    }
}

void gs_element_print_summary(const gs_element_result *result, FILE *stream)
{
    const gs_element_history *history = result->history;
    for (size_t row = 0; row < history->count; row++) {
        if (row > 0 && !ends_stage(history, row)) {
            continue;
        }
        for (int cell = 0; cell < SUMMARY_COLUMNS; cell++) {
            const gs_label text = summary_cell(&history->rows[row], cell, result->test->measure);
            (void)fprintf(stream, "%*s", cell == 0 ? 5 : 14,
                          row == 0 ? summary_headers[cell] : text.text);
        }
        (void)fputc('\n', stream);
    }
}

static void report_summary(writer *out)
{
    const gs_element_history *history = out->result->history;
    gs_report_heading(&out->report, "At the end of each stage");
    gs_report_begin_table(&out->report, summary_headers);
    for (size_t row = 0; row < history->count; row++) {
        if (ends_stage(history, row)) {
            for (int cell = 0; cell < SUMMARY_COLUMNS; cell++) {
                gs_report_cell(
                    &out->report, "%s",
                    summary_cell(&history->rows[row], cell, out->result->test->measure).text);
            }
            gs_report_end_row(&out->report);
        }
    }
    gs_report_end_table(&out->report);
}

static gs_status write_report(writer *out)
{
    const gs_element_result *result = out->result;
    const gs_specimen *specimen = &result->test->specimen;
    gs_report_begin(
        &out->report, gs_labelf("Element test: %s", result->name).text,
        result->test->measure == GS_LOGARITHMIC
            ? "Logarithmic strains from the start of the test. Compression is positive."
            : "Engineering strains from the start of the test. Compression is positive.");
    if (result->failure) {
        gs_report_notice(&out->report, GS_TONE_BAD, "Stopped early: %s", result->failure);
    }
    gs_remarks_report(result->warnings, GS_TONE_WARNING, &out->report);
    if (out->rows > 1) {
        draw_figures(out);
    }
    report_summary(out);
    gs_yaml yaml = {0};
    gs_write_material(&yaml, &(gs_material){.sand = specimen->sand,
                                            .has_porosity = true,
                                            .porosity = specimen->porosity,
                                            .breakage = specimen->breakage});
    gs_report_listing(&out->report, "Material", gs_buffer_text(&yaml.out));
    gs_buffer_free(&yaml.out);
    if (out->status != GS_OK) {
        gs_report_discard(&out->report);
        return out->status;
    }
    return gs_report_save(&out->report, gs_filename_join(out->folder, "report.html").text,
                          out->error);
}

gs_status gs_element_write(const gs_element_result *result, const char *folder, gs_error *error)
{
    const gs_element_history *history = result->history;
    double *values = calloc(history->count + 1, COLUMNS * sizeof *values);
    if (!values) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    gs_csv csv = {0};
    for (int column = 0; column < COLUMNS; column++) {
        gs_csv_text(&csv, gs_element_column_name((gs_element_column)column));
    }
    gs_csv_end_row(&csv);
    for (size_t i = 0; i < history->count; i++) {
        double *row = values + i * COLUMNS;
        for (int column = 0; column < COLUMNS; column++) {
            row[column] = gs_element_value(&history->rows[i], (gs_element_column)column,
                                           result->test->measure);
        }
        gs_csv_row(&csv, row, COLUMNS);
    }
    gs_status status = gs_buffer_save(&csv.out, gs_filename_join(folder, "result.csv").text, error);
    gs_buffer_free(&csv.out);
    if (status == GS_OK) {
        writer out = {.result = result,
                      .values = values,
                      .rows = history->count,
                      .folder = folder,
                      .error = error};
        status = write_report(&out);
    }
    free(values);
    return status;
}
