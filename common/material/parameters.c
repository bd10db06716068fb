#include "parameters.h"

#include "error.h"

#include <string.h>

double gs_parameter_value(const gs_parameter *parameter, const void *values)
{
    double value = 0.0;
    memcpy(&value, (const char *)values + parameter->offset, sizeof value);
    return value;
}

gs_status gs_parameter_check(const gs_parameter *parameter, const void *values, gs_error *error)
{
    const gs_parameter *p = parameter;
    const double value = gs_parameter_value(p, values);
    if ((value > p->lower || (p->lower_allowed && value == p->lower)) &&
        (value < p->upper || (p->upper_allowed && value == p->upper))) {
        return GS_OK;
    }
    const char *above = p->lower_allowed ? "at least" : "above";
    const char *below = p->upper_allowed ? "at most" : "below";
    if (isinf(p->lower) || isinf(p->upper)) {
        return gs_fail(error, GS_BAD_INPUT, "%s is %g, but must be finite and %s %g", p->key, value,
                       isinf(p->upper) ? above : below, isinf(p->upper) ? p->lower : p->upper);
    }
    return gs_fail(error, GS_BAD_INPUT, "%s is %g, but must be %s %g and %s %g", p->key, value,
                   above, p->lower, below, p->upper);
}
