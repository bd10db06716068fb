/* grainshock-lab fit */
#include "lab/cli/invocation.h"
#include "lab/commands.h"
#include "report.h"
#include "summary.h"

static const char usage[] =
    "Usage: grainshock-lab fit FIT.yaml [--out DIR]\n\n"
    "Fits a sand to laboratory tests, and writes material.yaml and report.html. For example:\n\n"
    "  material: {preset: ottawa}        # the starting guess\n"
    "  fit: [bulk_number, breakage_energy, friction]\n"
    "  tests:\n"
    "    - {type: oedometer, file: a.csv, porosity: 0.37, breakage: 0.1}\n"
    "    - {type: triaxial, file: b.csv, porosity: 0.34, breakage: 0.1, cell_pressure: 10 MPa}\n\n"
    "Tests: oedometer, isotropic, triaxial, ring_shear, shear_wave, packing, critical_state,\n"
    "sieve, shot. Files may be text, .xlsx or AGS4. Compression is positive. A fit to shots may\n"
    "be stopped; the same command goes on from there. All keys are in docs/calibration.md.\n";

/* The warnings travel with the material, as comments that its readers repeat. */
static gs_status save_material(const gs_calibration *calibration, const gs_remarks *remarks,
                               const char *name, const char *path, gs_error *error)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    gs_buffer comment = {0};
    gs_buffer_printf(&comment,
                     "Fitted to the tests of '%s', with a misfit of %.3g %%.\nFitted:", name,
                     100.0 * calibration->misfit);
    for (int k = 0; k < problem->unknowns.count; k++) {
        gs_buffer_printf(&comment, " %s", problem->unknowns.items[k].parameter->key);
    }
    if (problem->sieve_count > 0) {
        gs_buffer_printf(&comment, "\nThe breakage counts from d_min = %g m to d_max = %g m.",
                         problem->experiments[0].grading.smallest_size,
                         problem->experiments[0].grading.largest_size);
    }
    if (remarks->warnings.length > 0) {
        gs_buffer_add(&comment, "\n" GS_WARNINGS_HEADING "\n");
        gs_buffer_add_bytes(&comment, remarks->warnings.data, remarks->warnings.length - 1);
    }
    const gs_status status =
        gs_material_save(&calibration->material, gs_buffer_text(&comment), path, error);
    gs_buffer_free(&comment);
    return status;
}

static gs_status write_results(const gs_invocation *invocation, const gs_calibration *calibration,
                               const gs_remarks *remarks, gs_error *error)
{
    const char *folder = invocation->out.text;
    const gs_filename name = gs_filename_stem(gs_document_name(invocation->document));
    gs_status status = save_material(calibration, remarks, name.text,
                                     gs_filename_join(folder, "material.yaml").text, error);
    if (status == GS_OK) {
        status = gs_fit_write_tables(calibration, folder, error);
    }
    if (status == GS_OK) {
        status = gs_fit_write_report(calibration, remarks, name.text,
                                     gs_filename_join(folder, "report.html").text, error);
    }
    if (status == GS_OK && !invocation->quiet) {
        gs_fit_print_summary(calibration, stdout);
        (void)printf("Wrote material.yaml and report.html in %s\n", folder);
    }
    return status;
}

static gs_status run_fit(const gs_invocation *invocation, gs_error *error)
{
    gs_remarks remarks = {0};
    gs_fit_problem problem;
    gs_read_fit_problem(gs_document_root(invocation->document), &remarks, &problem);
    gs_status status = gs_document_finish(invocation->document, error);
    if (status == GS_OK) {
        status = gs_make_directories(invocation->out.text, error);
    }
    if (status == GS_OK) {
        if (!invocation->quiet) {
            gs_remarks_print(&remarks.notes, "read", stdout);
            (void)fflush(stdout);
        }
        gs_calibration calibration;
        status = gs_calibrate(&problem, gs_filename_join(invocation->out.text, "runs").text,
                              invocation->quiet ? NULL : stderr, &remarks, &calibration, error);
        if (status == GS_OK) {
            status = write_results(invocation, &calibration, &remarks, error);
        }
        gs_calibration_free(&calibration);
        gs_remarks_print(&remarks.warnings, "warning", stderr);
    }
    gs_fit_problem_free(&problem);
    gs_remarks_free(&remarks);
    return status;
}

int gs_fit_command(int argc, char **argv)
{
    return gs_run_on_document(argc, argv, usage, run_fit);
}
