/* grainshock-lab: picks the command. */
#include "commands.h"
#include "toolkit/cli/process.h"

#include <grainshock/base.h>

#include <stdio.h>
#include <string.h>

enum { EXIT_BAD_INPUT = 2 };

typedef struct {
    const char *name, *arguments, *purpose;
    int (*run)(int argc, char **argv);
} command;

static const command commands[] = {
    {"test", "TEST.yaml [--out DIR]", "run an element test", gs_test_command},
    {"fit", "FIT.yaml [--out DIR]", "calibrate a sand to laboratory tests", gs_fit_command},
    {"card", "MATERIAL --host HOST [--units SYSTEM]", "print the material block for an FE code",
     gs_card_command},
    {"verify", "[CASE...] [--out DIR]", "run the verification cases", gs_verify_command},
    {NULL, NULL, NULL, NULL},
};

static void print_usage(FILE *stream)
{
    (void)fputs("Usage: grainshock-lab COMMAND ...\n\n", stream);
    for (const command *entry = commands; entry->name; entry++) {
        (void)fprintf(stream, "  %s %s\n      %s\n", entry->name, entry->arguments, entry->purpose);
    }
    (void)fputs("\nCOMMAND --help says more. --version prints the version.\n"
                "Exit status: 0 done, 2 bad input, 1 failed while running.\n",
                stream);
}

int main(int argc, char **argv)
{
    gs_tune_process(argv);
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *name = argv[1];
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return 0;
    }
    if (strcmp(name, "--version") == 0) {
        (void)printf("grainshock-lab %s\n", gs_version());
        return 0;
    }
    for (const command *entry = commands; entry->name; entry++) {
        if (strcmp(name, entry->name) == 0) {
            return entry->run(argc - 1, argv + 1);
        }
    }
    (void)fprintf(stderr, "grainshock-lab: unknown command '%s'\n\n", name);
    print_usage(stderr);
    return EXIT_BAD_INPUT;
}
