/* The adapters' copying loops are compiled for the baseline, like all the plugin outside the
 * kernels, and would then cost half as much as the stress update itself. */
#ifndef GS_PLUGIN_WIDE_H
#define GS_PLUGIN_WIDE_H

#include <grainshock/base.h>

/* GS_WIDE marks a wrapper in which all that it calls is compiled again for AVX2, without fused
 * multiply-adds, so that the bits stay the same. Call it only where gs_can_run_wide(). */
#ifdef GS_HAVE_VECTOR_PATHS
#define GS_WIDE static __attribute__((target("avx2"), flatten, noinline))
#else
#define GS_WIDE static
#endif

static inline bool gs_can_run_wide(void)
{
    return gs_path_resolve(GS_PATH_AVX2) == GS_PATH_AVX2;
}

#endif
