#include "walk.h"

#include <check.h>
#include <math.h>
#include <stdlib.h>

int first_seed(void)
{
    const char *text = getenv("GS_TEST_FIRST_SEED");
    return text ? (int)strtol(text, NULL, 10) : 1;
}

int seed_count(void)
{
    const char *text = getenv("GS_TEST_SEEDS");
    return text ? (int)strtol(text, NULL, 10) : 40;
}

void require(bool holds, const walk_log *log, const char *what, double value)
{
    if (!holds) {
        ck_abort_msg("seed %d, step %d: %s (%.10g)", log->seed, log->step, what, value);
    }
}

void require_small(double value, double limit, const walk_log *log, const char *what)
{
    require(fabs(value) <= limit, log, what, value);
}
