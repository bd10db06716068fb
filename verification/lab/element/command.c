/* grainshock-lab test */
#include "cautions.h"
#include "lab/cli/invocation.h"
#include "lab/cli/remarks.h"
#include "lab/commands.h"
#include "output.h"

static const char usage[] =
    "Usage: grainshock-lab test TEST.yaml [--out DIR]\n\n"
    "Runs an element test, and writes result.csv, report.html and its plots. For example:\n\n"
    "  material: {preset: ottawa, porosity: 0.30, breakage: 0.25, thermal: isothermal}\n"
    "  stages:\n"
    "    - {type: isotropic, pressure: 10 MPa}\n"
    "    - {type: triaxial, hold: radial_stress, axial_strain: 15 %}\n\n"
    "Stages: isotropic, oedometer, triaxial, simple_shear, mixed, deformation.\n"
    "Compression is positive. All keys are in docs/element-tests.md.\n";

/* A test that stops early still leaves its files, up to where it stopped. */
static gs_status run_and_write(const gs_invocation *invocation, const gs_element_test *test,
                               gs_error *error)
{
    const gs_model model = gs_specimen_model(&test->specimen);
    const gs_element_resolution resolution = gs_element_default_resolution();
    gs_element_history history = {0};
    const gs_status status = gs_element_run(&model, &test->programme, &resolution, &history, error);

    gs_buffer warnings = {0};
    gs_element_cautions(test, &history, &warnings);
    const gs_filename name = gs_filename_stem(gs_document_name(invocation->document));
    const gs_element_result result = {.name = name.text,
                                      .test = test,
                                      .history = &history,
                                      .warnings = &warnings,
                                      .failure = status == GS_OK ? NULL : error->message};
    const gs_status written = gs_element_write(&result, invocation->out.text, error);
    if (written == GS_OK && !invocation->quiet) {
        gs_element_print_summary(&result, stdout);
        (void)printf("Wrote result.csv and report.html in %s\n", invocation->out.text);
    }
    gs_remarks_print(&warnings, "warning", stderr);
    gs_buffer_free(&warnings);
    gs_element_history_free(&history);
    return written == GS_OK ? status : written;
}

static gs_status run_test(const gs_invocation *invocation, gs_error *error)
{
    gs_element_test test;
    gs_read_element_test(gs_document_root(invocation->document), &test);
    gs_status status = gs_document_finish(invocation->document, error);
    if (status == GS_OK) {
        status = gs_make_directories(invocation->out.text, error);
    }
    if (status == GS_OK) {
        status = run_and_write(invocation, &test, error);
    }
    gs_programme_free(&test.programme);
    return status;
}

int gs_test_command(int argc, char **argv)
{
    return gs_run_on_document(argc, argv, usage, run_test);
}
