#include "outcome.h"

#include <stdlib.h>
#include <string.h>

/* The form's, then the row's, then the command line's. */
static gs_status run_with_assignments(const gs_outcome *outcome, gs_run_request request,
                                      gs_run *run, gs_error *error)
{
    static gs_runner *const runners[] = {[GS_CASE_ELEMENT] = gs_run_element,
                                         [GS_CASE_WATER] = gs_run_water,
                                         [GS_CASE_SOLVER] = gs_run_solver};
    const gs_case *of = outcome->of;
    const gs_run_settings *settings = request.settings;
    const size_t of_form = gs_node_count(outcome->form);
    const char **list = (const char **)calloc(
        of_form + of->varied_count + settings->assignment_count + 1, sizeof *list);
    if (!list) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    gs_buffer of_row[GS_CASE_MAX_VARIED] = {0};
    size_t count = 0;
    for (size_t k = 0; k < of_form; k++) {
        list[count++] = gs_node_text(gs_node_item(outcome->form, k));
    }
    for (size_t k = 0; k < of->varied_count; k++) {
        gs_case_assignment(&of->varied[k], request.first_row, &of_row[k]);
        list[count++] = gs_buffer_text(&of_row[k]);
    }
    for (size_t k = 0; k < settings->assignment_count; k++) {
        list[count++] = settings->assignments[k];
    }
    request.assignments = list;
    const gs_status status = runners[of->kind](&request, run, error);
    for (size_t k = 0; k < of->varied_count; k++) {
        gs_buffer_free(&of_row[k]);
    }
    free((void *)list);
    return status;
}

static gs_status match_rows(gs_outcome *outcome, const gs_run_request *request,
                            const gs_trace *trace, gs_error *error)
{
    const gs_case *of = outcome->of;
    size_t from = 0;
    for (size_t row = request->first_row; row < request->end_row; row++) {
        gs_sample *sample = &outcome->rows[row];
        if (of->match && !gs_trace_where(trace, gs_trace_find(trace, of->match),
                                         of->match_values[row], &from, sample)) {
            return gs_fail(error, GS_FAILED, "%s:%d: the run does not come to %s = %g",
                           of->table.name, of->table.lines[row], of->match, of->match_values[row]);
        }
        if (!of->match && !gs_trace_marked(trace, request->end_row - 1 - row, sample)) {
            return gs_fail(error, GS_FAILED,
                           "%s:%d: the run has fewer legs than rows; `match` can place the rows",
                           of->table.name, of->table.lines[row]);
        }
    }
    return GS_OK;
}

static gs_status make_runs(gs_outcome *outcome, gs_run_request request, gs_error *error)
{
    request.of = outcome->of;
    gs_status status = GS_OK;
    for (size_t k = 0; status == GS_OK && k < outcome->run_count; k++) {
        gs_run *run = &outcome->runs[k];
        const gs_label label =
            gs_labelf("%s, run %zu of %zu", outcome->name.text, k + 1, outcome->run_count);
        request.label = label.text;
        request.first_row = request.end_row;
        request.end_row = gs_case_run_end(outcome->of, request.first_row);
        gs_run_free(run);
        status = run_with_assignments(outcome, request, run, error);
        if (status == GS_OK && !request.rehearsal) {
            status = match_rows(outcome, &request, &run->trace, error);
        }
    }
    return status;
}

static void require_quantity(const gs_trace *trace, gs_node *node, const char *name)
{
    if (gs_trace_find(trace, name) >= 0) {
        return;
    }
    gs_buffer known = {0};
    for (int k = 0; k < trace->width; k++) {
        gs_buffer_printf(&known, "%s%s", k ? ", " : "", trace->names[k]);
    }
    gs_reject(node, NULL, "'%s' is not among the computed quantities (%s)", name,
              gs_buffer_text(&known));
    gs_buffer_free(&known);
}

static gs_status check_names(const gs_case *of, const gs_run *run, gs_error *error)
{
    if (of->match) {
        require_quantity(&run->trace, gs_find(gs_document_root(of->document), "match"), of->match);
    }
    for (size_t k = 0; k < of->check_count; k++) {
        for (int i = 0; i < of->checks[k].term_count; i++) {
            require_quantity(&run->trace, of->checks[k].node, of->checks[k].terms[i].quantity);
        }
    }
    for (size_t k = 0; k < of->plot_count; k++) {
        const gs_case_plot *plot = &of->plots[k];
        const gs_trace *trace = plot->of_points ? &run->points : &run->trace;
        require_quantity(trace, plot->node, plot->y.name.text);
        if (plot->of_points || !gs_case_column(of, plot->x.name.text)) {
            require_quantity(trace, plot->node, plot->x.name.text);
        }
    }
    return gs_document_status(of->document, error);
}

gs_status gs_outcome_prepare(const gs_case *of, gs_node *form, const gs_run_settings *settings,
                             gs_outcome *outcome, gs_error *error)
{
    *outcome = (gs_outcome){.of = of, .form = form};
    outcome->name = form ? gs_labelf("%s.%s", of->name.text, gs_node_key(form)) : of->name;
    size_t run_count = 1;
    for (size_t row = gs_case_run_end(of, 0); row < of->table.row_count;
         row = gs_case_run_end(of, row)) {
        run_count++;
    }
    outcome->runs = calloc(run_count, sizeof *outcome->runs);
    outcome->rows = calloc(of->table.row_count, sizeof *outcome->rows);
    if (!outcome->runs || !outcome->rows) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    outcome->run_count = run_count;
    const gs_status status =
        make_runs(outcome, (gs_run_request){.settings = settings, .rehearsal = true}, error);
    return status == GS_OK ? check_names(of, &outcome->runs[0], error) : status;
}

int gs_outcome_quantity(const gs_outcome *outcome, const char *name)
{
    return gs_trace_find(&outcome->runs[0].trace, name);
}

double gs_outcome_error(const gs_outcome *outcome, const gs_check *check, size_t row)
{
    double difference = 0.0;
    double size = 0.0;
    for (int k = 0; k < check->term_count; k++) {
        const gs_check_term *term = &check->terms[k];
        const double expected = term->expected[row];
        const double computed =
            outcome->rows[row].values[gs_outcome_quantity(outcome, term->quantity)];
        difference += term->weight * (computed - expected) * (computed - expected);
        size += term->weight * expected * expected;
    }
    if (isnan(size)) {
        return NAN;
    }
    if (difference == 0.0) {
        return 0.0;
    }
    const double scale = check->relative ? fmax(sqrt(size), check->floor) : 1.0;
    return isnan(difference) ? HUGE_VAL : sqrt(difference) / scale;
}

/* The order is taken from the last two rows, which should be the finest. */
static gs_finding judge_order(const gs_outcome *outcome, const gs_check *check)
{
    double order = NAN;
    double last_error = NAN;
    double last_size = NAN;
    for (size_t row = 0; row < outcome->of->table.row_count; row++) {
        const double error = gs_outcome_error(outcome, check, row);
        if (!isnan(error)) {
            order = log(last_error / error) / log(last_size / check->sizes[row]);
            last_error = error;
            last_size = check->sizes[row];
        }
    }
    const bool good = isfinite(order) && order >= check->least_order;
    return (gs_finding){order, good ? GS_VERDICT_PASS : GS_VERDICT_MISS};
}

static gs_finding judge_error(const gs_outcome *outcome, const gs_check *check)
{
    double worst = 0.0;
    double sum = 0.0;
    double count = 0.0;
    for (size_t row = 0; row < outcome->of->table.row_count; row++) {
        const double error = gs_outcome_error(outcome, check, row);
        if (!isnan(error)) {
            worst = fmax(worst, error);
            sum += error;
            count += 1.0;
        }
    }
    const double figure = check->mean ? sum / count : worst;
    if (isnan(check->tolerance) && isfinite(figure)) {
        return (gs_finding){figure, GS_VERDICT_SHOWN};
    }
    return (gs_finding){figure, figure <= check->tolerance ? GS_VERDICT_PASS : GS_VERDICT_MISS};
}

static bool is_unjudged(const gs_outcome *outcome)
{
    gs_node *names = outcome->of->unjudged;
    for (size_t k = 0; k < gs_node_count(names); k++) {
        if (gs_same_name(gs_node_text(gs_node_item(names, k)), gs_node_key(outcome->form))) {
            return true;
        }
    }
    return false;
}

static void judge(gs_outcome *outcome)
{
    const gs_case *of = outcome->of;
    outcome->warned = true;
    for (size_t k = 0; of->warning && k < outcome->run_count; k++) {
        if (!strstr(gs_buffer_text(&outcome->runs[k].warnings), of->warning)) {
            outcome->warned = false;
            outcome->verdict = GS_VERDICT_MISS;
        }
    }
    for (size_t k = 0; k < of->check_count; k++) {
        const gs_check *check = &of->checks[k];
        gs_finding finding =
            check->sizes ? judge_order(outcome, check) : judge_error(outcome, check);
        if (is_unjudged(outcome) && isfinite(finding.figure)) {
            finding.verdict = GS_VERDICT_SHOWN;
        }
        outcome->findings[k] = finding;
        if (finding.verdict > outcome->verdict) {
            outcome->verdict = finding.verdict;
        }
    }
}

void gs_outcome_compute(gs_outcome *outcome, const gs_run_settings *settings,
                        gs_progress_line *progress)
{
    outcome->verdict = GS_VERDICT_SKIPPED;
    if (settings->plugin && outcome->of->kind != GS_CASE_ELEMENT) {
        (void)gs_fail(&outcome->remark, GS_OK, "a plugin runs element tests only");
        return;
    }
    for (size_t k = 0; k < outcome->run_count; k++) {
        if (outcome->runs[k].skipped) {
            (void)gs_fail(&outcome->remark, GS_OK, "%s", outcome->runs[k].skipped);
            return;
        }
    }
    const double start = gs_wall_seconds();
    const gs_run_request request = {.settings = settings, .progress = progress};
    if (make_runs(outcome, request, &outcome->remark) == GS_OK) {
        judge(outcome);
    } else {
        outcome->verdict = GS_VERDICT_BROKE;
    }
    outcome->seconds = gs_wall_seconds() - start;
}

void gs_outcome_free(gs_outcome *outcome)
{
    for (size_t k = 0; k < outcome->run_count; k++) {
        gs_run_free(&outcome->runs[k]);
    }
    free(outcome->runs);
    free(outcome->rows);
    *outcome = (gs_outcome){0};
}
