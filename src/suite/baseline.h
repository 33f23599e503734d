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

/* Fills in the suite's tests: from the logs of the project's own build, or else by running them. */
gboolean baseline_gather(Baseline *baseline, GError **error);

/* Runs each failing test again, for its exact lines and for the least context in which it fails as it did.
 * Sets aside those that are flaky, and any test that only the sandbox turns red. */
gboolean baseline_examine(Baseline *baseline, GError **error);

/* Makes a failing test of this passing one if it fails when it is run alone. */
gboolean baseline_try_alone(Baseline *baseline, Test *test, GError **error);
