#include "process.h"

#include "toolkit/base/files.h"

#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/auxv.h>

/* Some tens of microseconds. Fewer slow a run that is alone, and more slow two that share cores. */
static const char SPINS[] = "1500";

void gs_tune_process(char **argv)
{
    /* Without AT_BASE the loader was run by name, and the process's file is not this program. */
    if (getenv("GOMP_SPINCOUNT") != NULL || getenv("OMP_WAIT_POLICY") != NULL ||
        getauxval(AT_BASE) == 0) {
        return;
    }
    gs_filename self = {""};
    if (readlink("/proc/self/exe", self.text, sizeof self.text - 1) > 0 &&
        setenv("GOMP_SPINCOUNT", SPINS, 0) == 0) {
        (void)setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 0);
        execv(self.text, argv);
    }
}
#else
void gs_tune_process(char **argv)
{
    (void)argv;
}
#endif
