/* The routines that are compiled once for each vector path. */
#ifndef GS_PATHS_H
#define GS_PATHS_H

#include <grainshock/water.h>

#define GS_DECLARE_ON_PATHS(type, name) type name##_baseline, name##_avx2, name##_avx512

/* The version of `name` for a gs_path. */
#ifdef GS_HAVE_VECTOR_PATHS
#define GS_CHOOSE_PATH(name, path)                                                                 \
    (gs_path_resolve(path) == GS_PATH_AVX512                                                       \
         ? name##_avx512                                                                           \
         : (gs_path_resolve(path) == GS_PATH_AVX2 ? name##_avx2 : name##_baseline))
#else
#define GS_CHOOSE_PATH(name, path) ((void)(path), name##_baseline)
#endif

typedef gs_status gs_sand_kernel(const gs_sand *sand, const gs_control *control,
                                 const gs_sand_batch *batch, gs_counters *counters);
GS_DECLARE_ON_PATHS(gs_sand_kernel, gs_update_sand);

typedef void gs_water_kernel(const gs_water *water, const gs_water_batch *batch);
GS_DECLARE_ON_PATHS(gs_water_kernel, gs_update_water);

#endif
