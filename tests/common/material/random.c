#include "random.h"

#include <math.h>

/* Knuth's 64-bit linear congruential generator; only its high bits are used. */
double random_between(random_stream *stream, double lower, double upper)
{
    stream->state = stream->state * 6364136223846793005ULL + 1442695040888963407ULL;
    return lower + (upper - lower) * ldexp((double)(stream->state >> 11U), -53);
}

double random_log_between(random_stream *stream, double lower, double upper)
{
    return exp(random_between(stream, log(lower), log(upper)));
}

gs_mat random_direction(random_stream *stream)
{
    gs_mat a;
    for (int k = 0; k < 9; k++) {
        a.c[k / 3][k % 3] = random_between(stream, -1, 1);
    }
    return mat_scaled(a, 1 / mat_norm(a));
}

gs_mat random_rotation(random_stream *stream)
{
    const gs_mat a = random_direction(stream);
    const gs_mat spin = mat_sum(a, -1, mat_transpose(a));
    const double angle = random_between(stream, 0, M_PI);
    return mat_exp(mat_scaled(spin, angle * M_SQRT2 / mat_norm(spin)));
}
