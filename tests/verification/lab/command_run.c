#include "command_run.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

command_run run_command(int (*command)(int, char **), const char *name, const char *path,
                        const char *assignment)
{
    command_run run = {.out = scratch_path(gs_labelf("lab_%s_out", name).text)};
    static const char *const results[] = {"result.csv", "report.html", "material.yaml",
                                          "parameters.csv"};
    for (size_t i = 0; i < GS_COUNT_OF(results); i++) {
        (void)remove(gs_filename_join(run.out.text, results[i]).text);
    }
    const gs_filename log = scratch_file(gs_labelf("lab_%s.log", name).text, "");
    gs_filename file = gs_filename_join("", path);
    gs_label change = gs_labelf("%s", assignment ? assignment : "");
    char words[][8] = {"command", "--quiet", "--out", "--set"};
    char *argv[] = {words[0], file.text, words[1], words[2], run.out.text, words[3], change.text};

    const int saved = dup(STDERR_FILENO);
    const int capture = open(log.text, O_WRONLY);
    ck_assert(saved >= 0 && capture >= 0 && dup2(capture, STDERR_FILENO) >= 0);
    run.status = command(assignment ? 7 : 5, argv);
    ck_assert(dup2(saved, STDERR_FILENO) >= 0 && close(saved) == 0 && close(capture) == 0);

    char *text = file_text(log.text);
    (void)snprintf(run.messages, sizeof run.messages, "%s", text);
    free(text);
    return run;
}

gs_table load_output(const command_run *run, const char *file)
{
    gs_table table;
    gs_error error;
    ck_assert_msg(gs_table_load(gs_filename_join(run->out.text, file).text, &table, &error) ==
                      GS_OK,
                  "%s; %s", error.message, run->messages);
    return table;
}

const double *column_of(const gs_table *table, const char *name)
{
    const gs_column *column = NULL;
    gs_error error;
    ck_assert_msg(gs_table_require(table, (const char *const[]){name, NULL}, &column, &error) ==
                      GS_OK,
                  "%s", error.message);
    return column->values;
}
