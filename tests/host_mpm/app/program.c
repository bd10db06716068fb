#include "program.h"

#include "toolkit/yaml/document.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SCRATCH GS_BINARY_DIR "/tests/scratch"

enum { COMMAND_SIZE = 8192, OUTPUT_SIZE = 1 << 16 };

void enter_scratch(void)
{
    char folder[] = SCRATCH "/mpm_XXXXXX";
    ck_assert_int_eq(gs_make_directories(SCRATCH, NULL), GS_OK);
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
    setenv("OMP_NUM_THREADS", "1", 1);
    setenv("OMP_WAIT_POLICY", "passive", 1);
}

void leave_scratch(void)
{
    char folder[sizeof(gs_filename)];
    ck_assert_ptr_nonnull(getcwd(folder, sizeof folder));
    finish(start("rm -r '" SCRATCH "%s'", strrchr(folder, '/')));
}

TCase *add_program_case(Suite *suite, const char *name)
{
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, enter_scratch, leave_scratch);
    suite_add_tcase(suite, tests);
    return tests;
}

static pid_t start_command(const char *command)
{
    const int log = open("output.txt", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
    ck_assert_int_ge(log, 0);
    const pid_t process = fork();
    ck_assert_int_ge(process, 0);
    if (process == 0) {
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(log);
    return process;
}

pid_t start(const char *format, ...)
{
    char command[COMMAND_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    return start_command(command);
}

int finish(pid_t process)
{
    int status = 0;
    ck_assert_int_eq(waitpid(process, &status, 0), process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const char *output(void)
{
    static char text[OUTPUT_SIZE];
    FILE *file = fopen("output.txt", "r");
    ck_assert_ptr_nonnull(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

void expect(int status, const char *words, const char *format, ...)
{
    char command[COMMAND_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    const int got = finish(start_command(command));
    ck_assert_msg(got == status && (!words || strstr(output(), words)),
                  "%.700s\nended with %d; expected %d and \"%s\" in:\n%.2500s", command, got,
                  status, words ? words : "", output());
}

void sleep_seconds(double seconds)
{
    nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * seconds)}, NULL);
}

bool await_new_file(pid_t process, const char *path)
{
    struct stat before = {0};
    stat(path, &before);
    for (;;) {
        struct stat now;
        if (stat(path, &now) == 0 &&
            (now.st_ino != before.st_ino || now.st_mtim.tv_nsec != before.st_mtim.tv_nsec)) {
            return true;
        }
        siginfo_t ended = {0};
        waitid(P_PID, (id_t)process, &ended, WEXITED | WNOHANG | WNOWAIT);
        if (ended.si_pid != 0) {
            return false;
        }
        sleep_seconds(1e-3);
    }
}

double summary_number(const char *folder, const char *key)
{
    gs_document *summary = NULL;
    gs_error error = {""};
    gs_status status =
        gs_document_load(gs_filename_join(folder, "summary.json").text, &summary, &error);
    ck_assert_msg(status == GS_OK, "%s", error.message);
    const double value = gs_get_quantity(gs_document_root(summary), key, GS_DIM_NONE, GS_ANY);
    status = gs_document_status(summary, &error);
    ck_assert_msg(status == GS_OK, "%s", error.message);
    gs_document_free(summary);
    return value;
}

gs_log load_log(const char *path)
{
    gs_log log;
    gs_error error = {""};
    const gs_status status = gs_log_load(&log, path, &error);
    ck_assert_msg(status == GS_OK, "%s", error.message);
    return log;
}

int count_of(const char *text, const char *words)
{
    int count = 0;
    for (const char *at = strstr(text, words); at; at = strstr(at + 1, words)) {
        count++;
    }
    return count;
}

/* Knuth's 64-bit linear congruence, which gives the same draws everywhere. */
double draw(unsigned long long *seed, double lower, double upper)
{
    *seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return lower + (upper - lower) * ldexp((double)(*seed >> 11), -53);
}
