#include "page.h"

#include "figures.h"
#include "summary.h"

static gs_tone tone_of(gs_verdict verdict)
{
    if (verdict >= GS_VERDICT_MISS) {
        return GS_TONE_BAD;
    }
    return verdict == GS_VERDICT_PASS ? GS_TONE_GOOD : GS_TONE_PLAIN;
}

static void add_lines(gs_report *report, const gs_outcome *outcome)
{
    for (size_t k = 0; k < gs_summary_line_count(outcome); k++) {
        const gs_summary_line line = gs_summary_line_at(outcome, k);
        gs_report_cell(report, "%s", k == 0 ? outcome->name.text : "");
        gs_report_cell(report, "%s", line.check.text);
        gs_report_cell(report, "%s", line.figure.text);
        gs_report_cell(report, "%s", line.limit.text);
        gs_report_toned_cell(report, tone_of(line.verdict), "%s", gs_verdict_word(line.verdict));
        gs_report_end_row(report);
    }
}

static void add_values(gs_buffer *text, const gs_outcome *outcome, const gs_check *check)
{
    const gs_table *table = &outcome->of->table;
    gs_buffer_printf(text, "%s\n%6s %-26s %14s %14s %10s\n", check->name, "line", "quantity",
                     "table", "computed", "error");
    for (size_t row = 0; row < table->row_count; row++) {
        const double error = gs_outcome_error(outcome, check, row);
        for (int k = 0; !isnan(error) && k < check->term_count; k++) {
            const gs_check_term *term = &check->terms[k];
            gs_buffer_printf(
                text, "%6d %-26s %14.6g %14.6g %10s\n", table->lines[row], term->quantity,
                term->expected[row],
                outcome->rows[row].values[gs_outcome_quantity(outcome, term->quantity)],
                k == 0 ? gs_error_text(check, error).text : "");
        }
    }
    gs_buffer_add(text, "\n");
}

static void add_case(gs_report *report, const gs_outcome *outcome)
{
    const gs_case *of = outcome->of;
    gs_report_subheading(report, "%s (%s): %s", of->title, outcome->name.text,
                         gs_verdict_word(outcome->verdict));
    gs_report_paragraph(report, "%s", of->source);
    if (!gs_was_judged(outcome)) {
        gs_report_notice(report, tone_of(outcome->verdict), "%s", outcome->remark.message);
        return;
    }
    if (of->warning && outcome->warned) {
        gs_report_notice(report, GS_TONE_WARNING, "%s", gs_buffer_text(&outcome->runs[0].warnings));
    }
    gs_report_figures(report, outcome);
    gs_buffer values = {0};
    for (size_t k = 0; k < of->check_count; k++) {
        add_values(&values, outcome, &of->checks[k]);
    }
    gs_report_listing(report, "Every value, in SI", gs_buffer_text(&values));
    gs_buffer_free(&values);
}

/* The outcomes are sorted by purpose. */
static void add_part(gs_report *report, const gs_outcome *outcomes, size_t count)
{
    if (count == 0) {
        return;
    }
    gs_report_heading(report, "%s", gs_purpose_heading(outcomes->of->purpose));
    if (outcomes->of->purpose == GS_VALIDATION) {
        gs_report_paragraph(report, "A difference here holds the errors of the model, of the grid "
                                    "and of the experiment. One that has no "
                                    "tolerance is shown and not judged.");
    }
    gs_report_begin_table(
        report, (const char *const[]){"Case", "Check", "Error", "Tolerance", "Verdict", NULL});
    for (size_t k = 0; k < count; k++) {
        add_lines(report, &outcomes[k]);
    }
    gs_report_end_table(report);
    for (size_t k = 0; k < count; k++) {
        add_case(report, &outcomes[k]);
    }
}

gs_status gs_save_page(const gs_outcome *outcomes, size_t count, const char *changes,
                       const char *path, gs_error *error)
{
    gs_report report;
    gs_report_begin(&report, "Verification and validation",
                    gs_labelf("Grainshock %s, %s path", gs_version(),
                              gs_path_name(gs_path_resolve(GS_PATH_BEST)))
                        .text);
    gs_report_notice(&report, gs_all_held(outcomes, count) ? GS_TONE_GOOD : GS_TONE_BAD,
                     "Cases: %s.", gs_tally_text(outcomes, count).text);
    if (changes[0] != '\0') {
        gs_report_notice(&report, GS_TONE_WARNING, "Run with%s", changes);
    }
    size_t verifying = 0;
    while (verifying < count && outcomes[verifying].of->purpose == GS_VERIFICATION) {
        verifying++;
    }
    add_part(&report, outcomes, verifying);
    add_part(&report, outcomes + verifying, count - verifying);
    return gs_report_save(&report, path, error);
}
