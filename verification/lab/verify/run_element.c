/* An element test, as grainshock-lab test runs it. */
#include "run.h"

#include "lab/element/cautions.h"
#include "lab/element/columns.h"
#include "lab/element/input.h"

/* After the columns of result.csv. */
enum {
    STRESS_TENSOR = GS_ELEMENT_COLUMN_COUNT,
    STRAIN_PATH = STRESS_TENSOR + GS_SYM_COUNT,
    AXIAL_MODULUS
};

static void name_quantities(gs_trace *trace)
{
    static const char *const more[] = {"s11", "s22", "s33",         "s12",
                                       "s13", "s23", "strain_path", "axial_modulus"};
    for (int k = 0; k < GS_ELEMENT_COLUMN_COUNT; k++) {
        gs_trace_name(trace, gs_element_column_name((gs_element_column)k));
    }
    for (size_t k = 0; k < GS_COUNT_OF(more); k++) {
        gs_trace_name(trace, more[k]);
    }
}

static double distance(const gs_specimen_strain *a, const gs_specimen_strain *b)
{
    return hypot(hypot(a->axial - b->axial, a->shear - b->shear),
                 hypot(a->lateral_y - b->lateral_y, a->lateral_z - b->lateral_z));
}

static gs_status record(const gs_element_history *history, gs_strain_measure measure,
                        gs_trace *trace, gs_error *error)
{
    gs_status status = GS_OK;
    gs_sample sample = {0};
    for (size_t i = 0; status == GS_OK && i < history->count; i++) {
        const gs_element_row *row = &history->rows[i];
        const gs_element_row *before = i > 0 ? row - 1 : row;
        for (int k = 0; k < GS_ELEMENT_COLUMN_COUNT; k++) {
            sample.values[k] = gs_element_value(row, (gs_element_column)k, measure);
        }
        for (int k = 0; k < GS_SYM_COUNT; k++) {
            sample.values[STRESS_TENSOR + k] = row->reading.stress.c[k];
        }
        sample.values[STRAIN_PATH] += distance(&row->strain, &before->strain);
        sample.values[AXIAL_MODULUS] =
            (before->reading.stress.c[GS_XX] - row->reading.stress.c[GS_XX]) /
            (row->strain.axial - before->strain.axial);
        sample.marked = row->ends_leg;
        status = gs_trace_add(trace, &sample, error);
    }
    return status;
}

static gs_status compute(const gs_element_test *test, const gs_plugin *plugin, gs_run *run,
                         gs_error *error)
{
    const gs_element_resolution resolution = gs_element_default_resolution();
    const gs_model built_in = gs_specimen_model(&test->specimen);
    gs_element_history history = {0};
    gs_status status =
        plugin
            ? gs_plugin_run(plugin, &test->specimen, &test->programme, &resolution, &history, error)
            : gs_element_run(&built_in, &test->programme, &resolution, &history, error);
    if (status == GS_OK) {
        gs_element_cautions(test, &history, &run->warnings);
        status = record(&history, test->measure, &run->trace, error);
    }
    gs_element_history_free(&history);
    return status;
}

gs_status gs_run_element(const gs_run_request *request, gs_run *run, gs_error *error)
{
    const gs_run_settings *settings = request->settings;
    gs_document *input = NULL;
    gs_element_test test = {0};
    name_quantities(&run->trace);
    gs_status status = gs_run_load_input(request, &input, error);
    if (status == GS_OK) {
        (void)gs_read_element_test(gs_document_root(input), &test);
        status = gs_document_finish(input, error);
    }
    if (status == GS_OK) {
        status = gs_scale_sand(&settings->scaling, &test.specimen.sand, error);
    }
    if (status == GS_OK) {
        status = gs_scale_water(&settings->scaling, &test.specimen.fluid.water, error);
    }
    if (status == GS_OK && settings->plugin) {
        run->skipped = gs_plugin_obstacle(&test.specimen, &test.programme);
    }
    if (status == GS_OK && !request->rehearsal) {
        status = compute(&test, settings->plugin, run, error);
    }
    gs_programme_free(&test.programme);
    gs_document_free(input);
    return status;
}
