#include "end_job.h"

#include <stddef.h>
#include <stdint.h>

typedef void host_routine(void);
typedef void lsdyna_routine(const int64_t *reason);

#ifdef _WIN32

#include <windows.h>

#include <psapi.h>

/* A DLL cannot leave a name open, so we search the program and the DLLs that it has loaded. */
static host_routine *find_routine(gs_host_job job)
{
    enum { SPELLINGS = 3, MOST_MODULES = 1024 };
    static const char *const names[][SPELLINGS] = {
        [GS_JOB_OF_ABAQUS_STANDARD] = {"XIT", "xit", "xit_"},
        [GS_JOB_OF_ABAQUS_EXPLICIT] = {"XPLB_EXIT", "xplb_exit", "xplb_exit_"},
        [GS_JOB_OF_CALCULIX] = {"stop_"},
        [GS_JOB_OF_LSDYNA] = {"ADIOS", "adios", "adios_"},
    };
    HMODULE modules[MOST_MODULES];
    DWORD bytes = 0;
    if (!K32EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &bytes)) {
        return NULL;
    }
    for (size_t m = 0; m < bytes / sizeof *modules && m < MOST_MODULES; m++) {
        for (int k = 0; k < SPELLINGS && names[job][k] != NULL; k++) {
            const FARPROC found = GetProcAddress(modules[m], names[job][k]);
            if (found != NULL) {
                return (host_routine *)found;
            }
        }
    }
    return NULL;
}

#else

/* Each is null in a host that lacks it. */
__attribute__((weak, visibility("default"))) host_routine xit_, xplb_exit_, stop_;
__attribute__((weak, visibility("default"))) lsdyna_routine adios_;

static host_routine *find_routine(gs_host_job job)
{
    host_routine *const routines[] = {
        [GS_JOB_OF_ABAQUS_STANDARD] = xit_,
        [GS_JOB_OF_ABAQUS_EXPLICIT] = xplb_exit_,
        [GS_JOB_OF_CALCULIX] = stop_,
        [GS_JOB_OF_LSDYNA] = (host_routine *)adios_,
    };
    return routines[job];
}

#endif

void gs_end_job(gs_host_job job)
{
    host_routine *const routine = find_routine(job);
    if (routine == NULL) {
        return;
    }
    if (job == GS_JOB_OF_LSDYNA) {
        const int64_t error_termination = 2; /* reads the same as a 32-bit integer */
        ((lsdyna_routine *)routine)(&error_termination);
    } else {
        routine();
    }
}
