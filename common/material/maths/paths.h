/* The routines that are compiled once for each vector path. */
#ifndef GS_PATHS_H
#define GS_PATHS_H

#include <grainshock/water.h>

#define GS_DECLARE_ON_PATHS(type, name) type name##_baseline, name##_avx2, name##_avx512

/* The version of `name` for a gs_path. */
#if defined(GS_HAVE_AVX512)
#define GS_CHOOSE_PATH(name, path)                                                                 \
    (gs_path_resolve(path) == GS_PATH_AVX512                                                       \
         ? name##_avx512                                                                           \
         : (gs_path_resolve(path) == GS_PATH_AVX2 ? name##_avx2 : name##_baseline))
#elif defined(GS_HAVE_VECTOR_PATHS)
#define GS_CHOOSE_PATH(name, path)                                                                 \
    (gs_path_resolve(path) == GS_PATH_AVX2 ? name##_avx2 : name##_baseline)
#else
#define GS_CHOOSE_PATH(name, path) ((void)(path), name##_baseline)
#endif

#endif
