/* Localisation by experiment: forces conditions, skips statements and alters values, one at a time, and sees
 * how a failing test responds. */
#pragma once

#include "java/compiler.h"
#include "suite/suite.h"

/* Sets the `finding` of each Location in turn, until the deadline, or `run_seconds` after the first
 * experiment. Uses the compiler's channel 1. */
gboolean experiments_run(const Suite *suite, Compiler *compiler, const GPtrArray *locations,
                         Deadline deadline, double run_seconds, GError **error);
