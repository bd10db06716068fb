#include "invocation.h"

#include <string.h>

static const char options_text[] =
    "\nOptions:\n"
    "  --out DIR              where to write; the default is the file's name with _out\n"
    "  --set dotted.key=VALUE change a value of the file; may be repeated\n"
    "  --quiet                print warnings and errors only\n";

static bool takes_value(const char *option)
{
    return strcmp(option, "--out") == 0 || strcmp(option, "--set") == 0;
}

static gs_status parse(int argc, char **argv, gs_invocation *invocation, gs_error *error)
{
    const char *file = NULL;
    const char *out = NULL;
    for (int i = 1; i < argc; i++) {
        if (takes_value(argv[i])) {
            if (i + 1 == argc || argv[i + 1][0] == '\0') {
                return gs_fail(error, GS_BAD_INPUT, "%s needs a value", argv[i]);
            }
            out = strcmp(argv[i], "--out") == 0 ? argv[i + 1] : out;
            i++;
        } else if (strcmp(argv[i], "--quiet") == 0) {
            invocation->quiet = true;
        } else if (argv[i][0] == '-' || file) {
            return gs_fail(error, GS_BAD_INPUT, "unexpected argument '%s'; see --help", argv[i]);
        } else {
            file = argv[i];
        }
    }
    if (!file) {
        return gs_fail(error, GS_BAD_INPUT, "give a YAML file; see --help");
    }
    invocation->out =
        gs_filename_join("", out ? out : gs_labelf("%.80s_out", gs_filename_stem(file).text).text);
    gs_status status = gs_document_load(file, &invocation->document, error);
    for (int i = 1; i < argc && status == GS_OK; i += takes_value(argv[i]) ? 2 : 1) {
        if (strcmp(argv[i], "--set") == 0) {
            status = gs_document_set(invocation->document, argv[i + 1], error);
        }
    }
    return status;
}

int gs_run_on_document(int argc, char **argv, const char *usage, gs_document_job job)
{
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            (void)printf("%s%s", usage, options_text);
            return 0;
        }
    }
    gs_invocation invocation = {0};
    gs_error error = {""};
    gs_status status = parse(argc, argv, &invocation, &error);
    if (status == GS_OK) {
        status = job(&invocation, &error);
    }
    gs_document_free(invocation.document);
    if (status == GS_OK) {
        return 0;
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "grainshock-lab %s: %s\n", argv[0], error.message);
    return status == GS_BAD_INPUT ? 2 : 1;
}
