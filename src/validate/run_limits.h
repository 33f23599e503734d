/* What one run of a test may use, by what it used without a patch and by the candidate's patience. */
#pragma once

#include "base/json.h"
#include "suite/suite.h"
#include "validate/verdict.h"

/* How a test is run, and what its limits follow from. */
typedef struct {
    gint64 steps;             /* of a run without a patch; 0 until one has been seen to end */
    gint64 initialiser_steps; /* of the costliest class initialiser up to that run */
    gint64 bytes;
    double seconds;
    gint64 assertions;  /* a run in which more hold is past the failure */
    gboolean is_free;   /* it is being measured, so only time ends a run without a patch */
    gboolean exclusive; /* it writes files, so no other JVM may run such a test meanwhile */
    TestContext context;
    gboolean is_isolated; /* each run gets a new class loader */
    gboolean may_cache;   /* each batch starts with a look for sites that only its first run reaches */
} RunLimits;

/* The patience that a run of this test has with a candidate that is given `patience`. */
Patience run_limits_patience(const Test *test, Patience patience);

/* A new object with "limits" and "unpatched_limits"; see docs/protocol.md. */
json_t *run_limits_describe(const RunLimits *limits, const Test *test);

/* No run that heeds its limits takes longer. */
double run_limits_most_seconds(const RunLimits *limits);
