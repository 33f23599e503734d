/* What a plausible candidate does to the runs of passing tests. */
#pragma once

#include "validate/tester_tests.h"

/* Sets the effect of a trial that has just passed the tests in `run`. `batch` numbers the loaded batch.
 */
gboolean effect_measure(TestBook *book, guint batch, Trial *trial, GPtrArray *run, GError **error);
