#include "invocation.h"

#include "toolkit/cli/options.h"

static const char options_text[] =
    "\nOptions:\n"
    "  --out DIR              where to write; the default is the file's name with _out\n"
    "  --set dotted.key=VALUE change a value of the file; may be repeated\n"
    "  --quiet                print warnings and errors only\n";

enum { OUT, SET, QUIET };
static const gs_option options[] = {[OUT] = {"--out", GS_OPTION_VALUE},
                                    [SET] = {"--set", GS_OPTION_VALUE},
                                    [QUIET] = {"--quiet", GS_OPTION_FLAG}};

static gs_status run_job(const gs_command_line *line, gs_document_job job, gs_error *error)
{
    if (line->word_count == 0) {
        return gs_fail(error, GS_BAD_INPUT, "give a YAML file; see --help");
    }
    if (line->word_count > 1) {
        return gs_fail(error, GS_BAD_INPUT, "unexpected argument %s; see --help",
                       gs_quoted(line->words[1]).text);
    }
    const gs_label usual_out = gs_labelf("%.80s_out", gs_filename_stem(line->words[0]).text);
    gs_invocation invocation = {
        .out = gs_filename_join("", gs_option_value(line, OUT, usual_out.text)),
        .quiet = gs_option_given(line, QUIET)};
    gs_status status = gs_document_load(line->words[0], &invocation.document, error);
    for (size_t i = 0; i < line->given_count && status == GS_OK; i++) {
        if (line->given[i].option == SET) {
            status = gs_document_set(invocation.document, line->given[i].value, error);
        }
    }
    if (status == GS_OK) {
        status = job(&invocation, error);
    }
    gs_document_free(invocation.document);
    return status;
}

int gs_run_on_document(int argc, char **argv, const char *usage, gs_document_job job)
{
    gs_command_line line;
    gs_error error = {""};
    gs_status status =
        gs_command_line_parse(argc, argv, options, GS_COUNT_OF(options), &line, &error);
    if (status == GS_OK && line.help) {
        (void)printf("%s%s", usage, options_text);
    } else if (status == GS_OK) {
        status = run_job(&line, job, &error);
    }
    gs_command_line_free(&line);
    return gs_report_exit(gs_labelf("grainshock-lab %s", argv[0]).text, status, &error);
}
