#include "error.h"

#include <stdarg.h>
#include <stdio.h>

const char *gs_version(void)
{
    return GS_VERSION;
}

const char *gs_status_text(gs_status status)
{
    switch (status) {
    case GS_OK:
        return "done";
    case GS_RETRY_SMALLER:
        return "the increment could not be integrated; retry with a smaller one";
    case GS_BAD_INPUT:
        return "bad input";
    case GS_FAILED:
        return "failed while running";
    }
    return "unknown status";
}

gs_status gs_fail(gs_error *error, gs_status status, const char *format, ...)
{
    if (error != NULL) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

gs_path gs_path_resolve(gs_path wanted)
{
#ifdef GS_HAVE_AVX512
    if ((wanted == GS_PATH_BEST || wanted == GS_PATH_AVX512) && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
        return GS_PATH_AVX512;
    }
#endif
#ifdef GS_HAVE_VECTOR_PATHS
    if (wanted != GS_PATH_BASELINE && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("fma")) {
        return GS_PATH_AVX2;
    }
#endif
    (void)wanted;
    return GS_PATH_BASELINE;
}

const char *gs_path_name(gs_path path)
{
    switch (path) {
    case GS_PATH_BEST:
        return "best";
    case GS_PATH_BASELINE:
        return "baseline";
    case GS_PATH_AVX2:
        return "avx2";
    case GS_PATH_AVX512:
        return "avx512";
    }
    return "unknown";
}
