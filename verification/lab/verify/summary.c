#include "summary.h"

#include "toolkit/table/csv.h"

bool gs_was_judged(const gs_outcome *outcome)
{
    return outcome->verdict != GS_VERDICT_SKIPPED && outcome->verdict != GS_VERDICT_BROKE;
}

const char *gs_verdict_word(gs_verdict verdict)
{
    static const char *const words[GS_VERDICT_COUNT] = {"skipped", "shown", "passed", "MISSED",
                                                        "BROKE"};
    return words[verdict];
}

const char *gs_purpose_name(gs_case_purpose purpose)
{
    return purpose == GS_VERIFICATION ? "verification" : "validation";
}

const char *gs_purpose_heading(gs_case_purpose purpose)
{
    return purpose == GS_VERIFICATION ? "Verification: are the equations solved correctly?"
                                      : "Validation: does the model agree with measurements?";
}

gs_label gs_error_text(const gs_check *check, double error)
{
    return check->relative ? gs_labelf("%.3g%%", 100.0 * error) : gs_labelf("%.3g", error);
}

size_t gs_summary_line_count(const gs_outcome *outcome)
{
    return gs_was_judged(outcome) ? outcome->of->check_count + (outcome->of->warning != NULL) : 1;
}

gs_summary_line gs_summary_line_at(const gs_outcome *outcome, size_t index)
{
    if (!gs_was_judged(outcome)) {
        return (gs_summary_line){{"run"}, {""}, {""}, outcome->verdict};
    }
    if (index == outcome->of->check_count) {
        return (gs_summary_line){{"warning"},
                                 gs_labelf("%s", outcome->warned ? "given" : "absent"),
                                 {"given"},
                                 outcome->warned ? GS_VERDICT_PASS : GS_VERDICT_MISS};
    }
    const gs_check *check = &outcome->of->checks[index];
    const gs_finding *finding = &outcome->findings[index];
    gs_summary_line line = {gs_labelf("%s", check->name),
                            gs_error_text(check, finding->figure),
                            {"none"},
                            finding->verdict};
    if (check->sizes) {
        line.figure = gs_labelf("%.2f", finding->figure);
    }
    if (check->sizes && finding->verdict != GS_VERDICT_SHOWN) {
        line.limit = gs_labelf(">= %g", check->least_order);
    } else if (!isnan(check->tolerance) && finding->verdict != GS_VERDICT_SHOWN) {
        line.limit = gs_error_text(check, check->tolerance);
    }
    return line;
}

gs_label gs_tally_text(const gs_outcome *outcomes, size_t count)
{
    size_t tally[GS_VERDICT_COUNT] = {0};
    for (size_t k = 0; k < count; k++) {
        tally[outcomes[k].verdict]++;
    }
    static const char *const words[GS_VERDICT_COUNT] = {"skipped", "only shown", NULL, NULL,
                                                        "broke off"};
    gs_label text =
        gs_labelf("%zu passed, %zu missed", tally[GS_VERDICT_PASS], tally[GS_VERDICT_MISS]);
    for (int verdict = GS_VERDICT_COUNT - 1; verdict >= 0; verdict--) {
        if (words[verdict] && tally[verdict] > 0) {
            text = gs_labelf("%s, %zu %s", text.text, tally[verdict], words[verdict]);
        }
    }
    return text;
}

bool gs_all_held(const gs_outcome *outcomes, size_t count)
{
    gs_verdict worst = GS_VERDICT_SKIPPED;
    for (size_t k = 0; k < count; k++) {
        worst = outcomes[k].verdict > worst ? outcomes[k].verdict : worst;
    }
    return worst == GS_VERDICT_SHOWN || worst == GS_VERDICT_PASS;
}

#define LINE_FORMAT "%-34s %-24s %10s %10s  %s\n"

void gs_summary_print_heading(FILE *stream, gs_case_purpose purpose)
{
    (void)fprintf(stream, "%s\n\n" LINE_FORMAT, gs_purpose_heading(purpose), "case", "check",
                  "error", "tolerance", "verdict");
}

void gs_summary_print(FILE *stream, const gs_outcome *outcome)
{
    for (size_t k = 0; k < gs_summary_line_count(outcome); k++) {
        const gs_summary_line line = gs_summary_line_at(outcome, k);
        (void)fprintf(stream, LINE_FORMAT, k == 0 ? outcome->name.text : "", line.check.text,
                      line.figure.text, line.limit.text, gs_verdict_word(line.verdict));
    }
    if (!gs_was_judged(outcome)) {
        (void)fprintf(stream, "    %s\n", outcome->remark.message);
    }
    (void)fflush(stream);
}

static void add_attribute(gs_buffer *xml, const char *name, const char *value)
{
    gs_buffer_printf(xml, " %s=\"", name);
    gs_buffer_add_escaped(xml, GS_ESCAPE_XML, value);
    gs_buffer_add(xml, "\"");
}

static void add_test_case(gs_buffer *xml, const gs_outcome *outcome, const char *suite,
                          const gs_summary_line *line)
{
    /* A comparison without a limit is no pass. */
    static const char *const elements[GS_VERDICT_COUNT] = {"skipped", "skipped", NULL, "failure",
                                                           "error"};
    const gs_label figures = gs_labelf("%s, tolerance %s", line->figure.text, line->limit.text);
    const char *message = gs_was_judged(outcome) ? figures.text : outcome->remark.message;
    gs_buffer_add(xml, "    <testcase");
    add_attribute(xml, "classname", gs_labelf("%s.%s", suite, outcome->name.text).text);
    add_attribute(xml, "name", line->check.text);
    gs_buffer_printf(xml, " time=\"%.3f\">",
                     outcome->seconds / (double)gs_summary_line_count(outcome));
    if (elements[line->verdict]) {
        gs_buffer_printf(xml, "<%s", elements[line->verdict]);
        add_attribute(xml, "message", message);
        gs_buffer_add(xml, "/>");
    } else {
        gs_buffer_add(xml, "<system-out>");
        gs_buffer_add_escaped(xml, GS_ESCAPE_XML, message);
        gs_buffer_add(xml, "</system-out>");
    }
    gs_buffer_add(xml, "</testcase>\n");
}

static void add_suite(gs_buffer *xml, const gs_outcome *outcomes, size_t count,
                      gs_case_purpose purpose)
{
    const char *suite = gs_purpose_name(purpose);
    gs_buffer body = {0};
    size_t tally[GS_VERDICT_COUNT] = {0};
    size_t tests = 0;
    for (size_t k = 0; k < count; k++) {
        const gs_outcome *outcome = &outcomes[k];
        for (size_t i = 0; outcome->of->purpose == purpose && i < gs_summary_line_count(outcome);
             i++) {
            const gs_summary_line line = gs_summary_line_at(outcome, i);
            add_test_case(&body, outcome, suite, &line);
            tally[line.verdict]++;
            tests++;
        }
    }
    if (tests > 0) {
        gs_buffer_printf(xml,
                         "  <testsuite name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" "
                         "skipped=\"%zu\">\n%s  </testsuite>\n",
                         suite, tests, tally[GS_VERDICT_MISS], tally[GS_VERDICT_BROKE],
                         tally[GS_VERDICT_SKIPPED] + tally[GS_VERDICT_SHOWN],
                         gs_buffer_text(&body));
    }
    xml->failed = xml->failed || body.failed;
    gs_buffer_free(&body);
}

gs_status gs_save_junit(const gs_outcome *outcomes, size_t count, const char *path, gs_error *error)
{
    gs_buffer xml = {0};
    gs_buffer_add(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    gs_buffer_printf(&xml, "<testsuites name=\"grainshock %s\">\n", gs_version());
    add_suite(&xml, outcomes, count, GS_VERIFICATION);
    add_suite(&xml, outcomes, count, GS_VALIDATION);
    gs_buffer_add(&xml, "</testsuites>\n");
    const gs_status status = gs_buffer_save(&xml, path, error);
    gs_buffer_free(&xml);
    return status;
}

static void add_comparison(gs_csv *csv, const gs_outcome *outcome, const gs_check *check)
{
    const gs_table *table = &outcome->of->table;
    for (size_t row = 0; row < table->row_count; row++) {
        const double error = gs_outcome_error(outcome, check, row);
        for (int k = 0; !isnan(error) && k < check->term_count; k++) {
            const gs_check_term *term = &check->terms[k];
            gs_csv_text(csv, outcome->name.text);
            gs_csv_text(csv, check->name);
            gs_csv_number(csv, table->lines[row]);
            gs_csv_text(csv, term->quantity);
            gs_csv_number(csv, term->expected[row]);
            gs_csv_number(csv,
                          outcome->rows[row].values[gs_outcome_quantity(outcome, term->quantity)]);
            gs_csv_number(csv, error);
            gs_csv_end_row(csv);
        }
    }
}

gs_status gs_save_comparison(const gs_outcome *outcomes, size_t count, const char *path,
                             gs_error *error)
{
    static const char *const header[] = {"case",     "check",    "line", "quantity",
                                         "expected", "computed", "error"};
    gs_csv csv = {0};
    gs_csv_header(&csv, header, GS_COUNT_OF(header));
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; gs_was_judged(&outcomes[k]) && i < outcomes[k].of->check_count; i++) {
            add_comparison(&csv, &outcomes[k], &outcomes[k].of->checks[i]);
        }
    }
    const gs_status status = gs_buffer_save(&csv.out, path, error);
    gs_buffer_free(&csv.out);
    return status;
}
