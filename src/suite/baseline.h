/* The run without a patch, while it is being made. */
#pragma once

#include "suite/coverage.h"
#include "suite/runner.h"

typedef struct {
    Suite *suite;
    Coverage *coverage;
    GRegex *excluded;
    GHashTable *endless; /* a set of Test */
    Deadline deadline;
    Deadline hurry; /* from then on slow tests are cut short */
} Baseline;

void test_take_failure(Test *test, const TestEnd *end);

/* Runs each failing test twice more, for its exact lines and to set it aside if it is flaky. */
gboolean baseline_examine_failures(Baseline *baseline, GError **error);
