/* Wall time, for the shares of the stages. */
#ifndef GS_MPM_CLOCK_H
#define GS_MPM_CLOCK_H

#include <time.h>

static inline double gs_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
