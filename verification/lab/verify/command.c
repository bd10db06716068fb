/* grainshock-lab verify */
#include "lab/commands.h"

#include "catalogue.h"
#include "page.h"
#include "summary.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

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

typedef struct {
    const char **words, **assignments; /* each has room for every argument */
    size_t word_count;
    const char *out, *plugin_path;
    bool list, help;
    gs_buffer changes; /* the options that alter results, for the report */
    gs_run_settings settings;
    gs_plugin *plugin;
    gs_catalogue catalogue;
    gs_outcome *outcomes;
    size_t outcome_count;
} job;

static gs_status set_threads(const char *value, gs_error *error)
{
    char *end = NULL;
    const long threads = strtol(value, &end, 10);
    if (*end != '\0' || threads < 1 || threads > 4096) {
        return gs_fail(error, GS_BAD_INPUT, "--threads %s: expected a number from 1 to 4096",
                       value);
    }
    omp_set_num_threads((int)threads);
    return GS_OK;
}

static gs_status take_option(job *self, const char *name, const char *value, gs_error *error)
{
    enum { OUT, THREADS, PLUGIN, SET, SCALE, UNKNOWN };
    static const char *const names[] = {"--out", "--threads", "--plugin", "--set", "--scale"};
    int option = OUT;
    while (option < UNKNOWN && strcmp(name, names[option]) != 0) {
        option++;
    }
    if (option == UNKNOWN) {
        return gs_fail(error, GS_BAD_INPUT, "unknown option %s; --help lists them", name);
    }
    if (!value || value[0] == '\0') {
        return gs_fail(error, GS_BAD_INPUT, "%s needs a value", name);
    }
    if (option >= PLUGIN) {
        gs_buffer_printf(&self->changes, " %s %s", name, value);
    }
    switch (option) {
    case OUT:
        self->out = value;
        return GS_OK;
    case PLUGIN:
        self->plugin_path = value;
        return GS_OK;
    case SET:
        self->assignments[self->settings.assignment_count++] = value;
        return GS_OK;
    case SCALE:
        return gs_scaling_add(&self->settings.scaling, value, error);
    default:
        return set_threads(value, error);
    }
}

static gs_status read_arguments(job *self, int argc, char **argv, gs_error *error)
{
    self->words = (const char **)calloc((size_t)argc, sizeof *self->words);
    self->assignments = (const char **)calloc((size_t)argc, sizeof *self->assignments);
    self->settings.assignments = self->assignments;
    if (!self->words || !self->assignments) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    gs_status status = GS_OK;
    for (int k = 1; status == GS_OK && k < argc; k++) {
        const char *word = argv[k];
        const char *equals = strchr(word, '=');
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            self->help = true;
        } else if (strcmp(word, "--list") == 0) {
            self->list = true;
        } else if (word[0] != '-') {
            self->words[self->word_count++] = word;
        } else if (equals) {
            status = take_option(self, gs_labelf("%.*s", (int)(equals - word), word).text,
                                 equals + 1, error);
        } else {
            k++;
            status = take_option(self, word, k < argc ? argv[k] : NULL, error);
        }
    }
    if (self->word_count == 0) {
        self->words[self->word_count++] = self->list ? "all" : "default";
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

static gs_status run_job(job *self, int argc, char **argv, gs_error *error)
{
    gs_status status = read_arguments(self, argc, argv, error);
    if (status == GS_OK && self->help) {
        (void)fputs(usage, stdout);
        return GS_OK;
    }
    for (size_t k = 0; status == GS_OK && k < self->word_count; k++) {
        status = gs_catalogue_add(&self->catalogue, self->words[k], error);
    }
    if (status == GS_OK && self->list) {
        list_cases(&self->catalogue);
        return GS_OK;
    }
    return status == GS_OK ? run_cases(self, error) : status;
}

int gs_verify_command(int argc, char **argv)
{
    job self = {.out = "verify-results"};
    gs_error error;
    const gs_status status = run_job(&self, argc, argv, &error);
    for (size_t k = 0; k < self.outcome_count; k++) {
        gs_outcome_free(&self.outcomes[k]);
    }
    free(self.outcomes);
    gs_catalogue_free(&self.catalogue);
    gs_plugin_close(self.plugin);
    gs_buffer_free(&self.changes);
    free((void *)self.words);
    free((void *)self.assignments);
    if (status == GS_OK) {
        return 0;
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "grainshock-lab verify: %s\n", error.message);
    return status == GS_BAD_INPUT ? 2 : 1;
}
