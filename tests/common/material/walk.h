/* What the tests on seeded random paths share. */
#ifndef GS_TESTS_WALK_H
#define GS_TESTS_WALK_H

#include <stdbool.h>

typedef struct {
    int seed, step;
    long increments, retries, stressed, flowed;
    double top_pressure;
} walk_log;

/* GS_TEST_FIRST_SEED or 1, and GS_TEST_SEEDS or 40. */
int first_seed(void);
int seed_count(void);

/* Check records every assertion that passes, which is too slow here. These name seed and step. */
void require(bool holds, const walk_log *log, const char *what, double value);
void require_small(double value, double limit, const walk_log *log, const char *what);

#endif
