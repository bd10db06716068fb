/* grainshock-lab verify */
#include "lab/commands.h"

#include "catalogue.h"
#include "page.h"
#include "summary.h"
#include "toolkit/cli/options.h"

#include <omp.h>
#include <stdlib.h>

static const char usage[] =
    "Usage: grainshock-lab verify [CASE...] [options]\n\n"
    "Runs cases against their expected values, and writes report.html, junit.xml and\n"
    "comparison.csv. A CASE is a name or a pattern such as 'path_*', a set (default, shots, all),\n"
    "a folder with a case.yaml, or a folder of such folders. With none, the default set runs.\n\n"
    "  --out DIR           where to write; verify-results if not given\n"
    "  --list              name the cases, and run nothing\n"
    "  --plugin LIBRARY    run the element tests through this library's umat_\n"
    "  --set KEY=VALUE     change the input of every case that runs\n"
    "  --scale KEY=FACTOR  multiply a parameter, such as friction or water.bulk_modulus\n"
    "  --threads N         for the solver's cases\n\n"
    "Exit status: 0 all within tolerance, 1 a miss, 2 bad input.\n";

enum { OUT, LIST, THREADS, PLUGIN, SET, SCALE };
static const gs_option options[] = {
    [OUT] = {"--out", GS_OPTION_VALUE},         [LIST] = {"--list", GS_OPTION_FLAG},
    [THREADS] = {"--threads", GS_OPTION_VALUE}, [PLUGIN] = {"--plugin", GS_OPTION_VALUE},
    [SET] = {"--set", GS_OPTION_VALUE},         [SCALE] = {"--scale", GS_OPTION_VALUE}};

typedef struct {
    const char **assignments;
    const char *out, *plugin_path;
    gs_buffer changes; /* the options that alter results, for the report */
    gs_run_settings settings;
    gs_plugin *plugin;
    gs_catalogue catalogue;
    gs_outcome *outcomes;
    size_t outcome_count;
} job;

static gs_status take_options(job *self, const gs_command_line *line, gs_error *error)
{
    self->out = gs_option_value(line, OUT, "verify-results");
    self->plugin_path = gs_option_value(line, PLUGIN, NULL);
    self->assignments = gs_option_values(line, SET, &self->settings.assignment_count);
    self->settings.assignments = self->assignments;
    gs_status status = self->assignments ? GS_OK : gs_fail(error, GS_FAILED, "out of memory");
    for (size_t k = 0; status == GS_OK && k < line->given_count; k++) {
        const gs_given_option *given = &line->given[k];
        if (given->option == THREADS) {
            int threads = 1;
            status = gs_parse_threads(given->value, &threads, error);
            omp_set_num_threads(threads);
        } else if (given->option == SCALE) {
            status = gs_scaling_add(&self->settings.scaling, given->value, error);
        }
        if (given->option == PLUGIN || given->option == SET || given->option == SCALE) {
            gs_buffer_printf(&self->changes, " %s %s", options[given->option].name, given->value);
        }
    }
    return status;
}

static void list_cases(const gs_catalogue *catalogue)
{
    (void)printf("%-30s %-8s %-13s %s\n", "case", "set", "purpose", "title");
    for (size_t k = 0; k < catalogue->count; k++) {
        const gs_case *entry = &catalogue->cases[k];
        (void)printf("%-30s %-8s %-13s %s\n", entry->name.text, entry->set,
                     gs_purpose_name(entry->purpose), entry->title);
    }
}

static size_t form_count(const gs_case *of)
{
    return gs_node_count(of->forms) > 0 ? gs_node_count(of->forms) : 1;
}

/* Verification first, then validation; within each, from the material to the solver. */
static int rank_of(const gs_case *of)
{
    return 2 * (int)of->purpose + (of->kind == GS_CASE_SOLVER);
}

static gs_status prepare_outcomes(job *self, gs_error *error)
{
    const gs_catalogue *catalogue = &self->catalogue;
    size_t room = 1;
    for (size_t k = 0; k < catalogue->count; k++) {
        room += form_count(&catalogue->cases[k]);
    }
    self->outcome_count = 0;
    self->outcomes = calloc(room, sizeof *self->outcomes);
    if (!self->outcomes) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    gs_status status = GS_OK;
    for (size_t turn = 0; turn < 4 * catalogue->count; turn++) {
        const gs_case *of = &catalogue->cases[turn % catalogue->count];
        const bool due = rank_of(of) == (int)(turn / catalogue->count);
        for (size_t k = 0; due && status == GS_OK && k < form_count(of); k++) {
            gs_node *form = k < gs_node_count(of->forms) ? gs_node_item(of->forms, k) : NULL;
            status = gs_outcome_prepare(of, form, &self->settings,
                                        &self->outcomes[self->outcome_count++], error);
        }
    }
    return status;
}

static void compute_outcomes(job *self)
{
    gs_progress_line progress = gs_progress_begin(stderr);
    for (size_t k = 0; k < self->outcome_count; k++) {
        gs_outcome *outcome = &self->outcomes[k];
        if (k == 0 || outcome->of->purpose != outcome[-1].of->purpose) {
            (void)printf("%s", k > 0 ? "\n" : "");
            gs_summary_print_heading(stdout, outcome->of->purpose);
        }
        if (!progress.terminal) {
            /* Only a long case gets lines of progress, which would otherwise bury the table. */
            progress.interval = 20.0;
            progress.shown_at = gs_wall_seconds();
        }
        gs_outcome_compute(outcome, &self->settings, &progress);
        gs_progress_clear(&progress);
        gs_summary_print(stdout, outcome);
    }
}

static gs_status save_results(const job *self, gs_error *error)
{
    const gs_filename page = gs_filename_join(self->out, "report.html");
    gs_status status = gs_save_junit(self->outcomes, self->outcome_count,
                                     gs_filename_join(self->out, "junit.xml").text, error);
    if (status == GS_OK) {
        status = gs_save_comparison(self->outcomes, self->outcome_count,
                                    gs_filename_join(self->out, "comparison.csv").text, error);
    }
    if (status == GS_OK) {
        status = gs_save_page(self->outcomes, self->outcome_count, gs_buffer_text(&self->changes),
                              page.text, error);
    }
    if (status == GS_OK) {
        (void)printf("Report: %s\n", page.text);
    }
    return status;
}

static gs_status run_cases(job *self, gs_error *error)
{
    gs_status status = GS_OK;
    if (self->plugin_path) {
        status = gs_plugin_open(self->plugin_path, &self->plugin, error);
        self->settings.plugin = self->plugin;
    }
    if (status == GS_OK) {
        status = prepare_outcomes(self, error);
    }
    if (status == GS_OK) {
        status = gs_make_directories(self->out, error);
    }
    if (status != GS_OK) {
        return status;
    }
    const double start = gs_wall_seconds();
    compute_outcomes(self);
    (void)printf("\nCases: %s, in %s.\n", gs_tally_text(self->outcomes, self->outcome_count).text,
                 gs_duration_text(gs_wall_seconds() - start).text);
    status = save_results(self, error);
    if (status == GS_OK && !gs_all_held(self->outcomes, self->outcome_count)) {
        return gs_fail(error, GS_FAILED, "a case missed or broke off, or every case was skipped");
    }
    return status;
}

static gs_status run_job(job *self, const gs_command_line *line, gs_error *error)
{
    const bool list = gs_option_given(line, LIST);
    gs_status status = take_options(self, line, error);
    if (status == GS_OK && line->word_count == 0) {
        status = gs_catalogue_add(&self->catalogue, list ? "all" : "default", error);
    }
    for (size_t k = 0; status == GS_OK && k < line->word_count; k++) {
        status = gs_catalogue_add(&self->catalogue, line->words[k], error);
    }
    if (status == GS_OK && list) {
        list_cases(&self->catalogue);
        return GS_OK;
    }
    return status == GS_OK ? run_cases(self, error) : status;
}

int gs_verify_command(int argc, char **argv)
{
    job self = {0};
    gs_command_line line;
    gs_error error;
    gs_status status =
        gs_command_line_parse(argc, argv, options, GS_COUNT_OF(options), &line, &error);
    if (status == GS_OK && line.help) {
        (void)fputs(usage, stdout);
    } else if (status == GS_OK) {
        status = run_job(&self, &line, &error);
    }
    for (size_t k = 0; k < self.outcome_count; k++) {
        gs_outcome_free(&self.outcomes[k]);
    }
    free(self.outcomes);
    gs_catalogue_free(&self.catalogue);
    gs_plugin_close(self.plugin);
    gs_buffer_free(&self.changes);
    free((void *)self.assignments);
    gs_command_line_free(&line);
    return gs_report_exit("grainshock-lab verify", status, &error);
}
