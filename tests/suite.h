/* What each test program defines; main.c runs it. */
#ifndef GS_TESTS_SUITE_H
#define GS_TESTS_SUITE_H

#include <check.h>

Suite *gs_test_suite(void);

#endif
