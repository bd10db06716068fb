/* Checking a parameter struct against its table. */
#ifndef GS_PARAMETERS_H
#define GS_PARAMETERS_H

#include <grainshock/base.h>

#include <math.h>

/* A row of such a table: the member, its range, then the powers of mass, length, time and
 * temperature. */
#define GS_PARAMETER(type, member, range, ...)                                                     \
    {                                                                                              \
#member, offsetof(type, member), {__VA_ARGS__ }, range                                     \
    }
#define GS_BOUNDS_BETWEEN(lower, upper) lower, upper, false, false
#define GS_BOUNDS_FROM_TO(lower, upper) lower, upper, true, true
#define GS_BOUNDS_POSITIVE              0.0, HUGE_VAL, false, false
#define GS_BOUNDS_NOT_NEGATIVE          0.0, HUGE_VAL, true, false

double gs_parameter_value(const gs_parameter *parameter, const void *values);

/* The message gives the key, the value and the range. */
gs_status gs_parameter_check(const gs_parameter *parameter, const void *values, gs_error *error);

#endif
